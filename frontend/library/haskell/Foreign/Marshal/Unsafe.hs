module Foreign.Marshal.Unsafe (unsafeLocalState) where

import Keen.System (unsafePerformIO)

unsafeLocalState :: IO a -> a
unsafeLocalState = unsafePerformIO
