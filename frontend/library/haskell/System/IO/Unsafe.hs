module System.IO.Unsafe (unsafePerformIO, unsafeDupablePerformIO, unsafeInterleaveIO, unsafeFixIO) where

import Keen.ST
import Keen.System

unsafeDupablePerformIO :: IO a -> a
unsafeDupablePerformIO action = unsafePerformIO action

unsafeFixIO :: (a -> IO a) -> IO a
unsafeFixIO f = fixIO f
