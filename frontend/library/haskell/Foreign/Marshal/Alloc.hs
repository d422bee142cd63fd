module Foreign.Marshal.Alloc
  ( alloca, allocaBytes, allocaBytesAligned, malloc, mallocBytes, calloc, callocBytes, realloc, reallocBytes, free
  , finalizerFree
  ) where

import Foreign.Storable
import Keen.Bytes
import Keen.Foreign.Managed
import Keen.Foreign.Ptr
import Keen.Routines.Memory
import Keen.ST (runThread, stToIO)
import Keen.System
import Keen.Types (Int (..))

alloca :: forall a b. Storable a => (Ptr a -> IO b) -> IO b
alloca use = allocaBytesAligned (sizeOf (undefined :: a)) (alignment (undefined :: a)) use

allocaBytes :: Int -> (Ptr a -> IO b) -> IO b
allocaBytes size use = allocaBytesAligned size 16 use

allocaBytesAligned :: Int -> Int -> (Ptr a -> IO b) -> IO b
allocaBytesAligned size unit use = mallocPlainForeignPtrAlignedBytes size unit >>= \memory -> withForeignPtr memory use

malloc, calloc :: forall a. Storable a => IO (Ptr a)
malloc = mallocBytes (sizeOf (undefined :: a))
calloc = callocBytes (sizeOf (undefined :: a))

-- | A null answer from the C library is an exception.
granted :: String -> Int -> IO (Ptr a)
granted location 0 = ioError (IOError Nothing fullErrorType location "out of memory" Nothing)
granted _ answer = return (pointer answer)

mallocBytes, callocBytes :: Int -> IO (Ptr a)
mallocBytes (I# size) = stToIO (number (malloc# size)) >>= granted "malloc"
callocBytes (I# size) = mallocBytes (I# size) >>= \p@(Ptr start) -> p <$ stToIO (effect (memset# start 0# size))

realloc :: forall a b. Storable b => Ptr a -> IO (Ptr b)
realloc p = reallocBytes (castPtr p) (sizeOf (undefined :: b))

reallocBytes :: Ptr a -> Int -> IO (Ptr a)
reallocBytes p 0 = nullPtr <$ free p
reallocBytes (Ptr old) (I# size) = stToIO (number (realloc# old size)) >>= granted "realloc"

free :: Ptr a -> IO ()
free (Ptr start) = stToIO (effect (free# start))

finalizerFree :: FinalizerPtr a
finalizerFree = castPtrToFunPtr (pointer (runThread (number addressOfFree#)))
