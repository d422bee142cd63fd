module GHC.IO.Unsafe
  ( unsafePerformIO, unsafeDupablePerformIO, unsafeInterleaveIO, unsafeDupableInterleaveIO, noDuplicate
  )
where

import System.IO.Unsafe

unsafeDupableInterleaveIO :: IO a -> IO a
unsafeDupableInterleaveIO = unsafeInterleaveIO

-- | With one thread, no thunk is evaluated twice.
noDuplicate :: IO ()
noDuplicate = return ()
