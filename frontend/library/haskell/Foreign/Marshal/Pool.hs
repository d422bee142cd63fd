module Foreign.Marshal.Pool
  ( Pool, newPool, freePool, withPool, pooledMalloc, pooledMallocBytes, pooledRealloc, pooledReallocBytes
  , pooledMallocArray, pooledMallocArray0, pooledReallocArray, pooledReallocArray0, pooledNew, pooledNewArray
  , pooledNewArray0
  ) where

import Data.IORef
import Foreign.Marshal.Alloc
import Foreign.Marshal.Array
import Foreign.Marshal.Utils
import Foreign.Storable
import Keen.Foreign.Ptr
import Keen.System (finally)

newtype Pool = Pool (IORef [Ptr ()])

newPool :: IO Pool
newPool = Pool <$> newIORef []

freePool :: Pool -> IO ()
freePool (Pool blocks) = readIORef blocks >>= mapM_ free >> writeIORef blocks []

withPool :: (Pool -> IO b) -> IO b
withPool use = newPool >>= \pool -> use pool `finally` freePool pool

pooled :: Pool -> IO (Ptr a) -> IO (Ptr a)
pooled (Pool blocks) allocate = allocate >>= \p -> p <$ modifyIORef blocks (castPtr p :)

-- | For an action that frees an old block as it makes a new one.
repooled :: Pool -> Ptr a -> IO (Ptr a) -> IO (Ptr a)
repooled pool@(Pool blocks) old allocate = pooled pool (allocate <* modifyIORef' blocks (filter (/= castPtr old)))

pooledMalloc :: Storable a => Pool -> IO (Ptr a)
pooledMalloc pool = pooled pool malloc

pooledMallocBytes :: Pool -> Int -> IO (Ptr a)
pooledMallocBytes pool size = pooled pool (mallocBytes size)

pooledRealloc :: Storable a => Pool -> Ptr a -> IO (Ptr a)
pooledRealloc pool p = repooled pool p (realloc p)

pooledReallocBytes :: Pool -> Ptr a -> Int -> IO (Ptr a)
pooledReallocBytes pool p size = repooled pool p (reallocBytes p size)

pooledMallocArray, pooledMallocArray0 :: Storable a => Pool -> Int -> IO (Ptr a)
pooledMallocArray pool count = pooled pool (mallocArray count)
pooledMallocArray0 pool count = pooled pool (mallocArray0 count)

pooledReallocArray, pooledReallocArray0 :: Storable a => Pool -> Ptr a -> Int -> IO (Ptr a)
pooledReallocArray pool p count = repooled pool p (reallocArray p count)
pooledReallocArray0 pool p count = repooled pool p (reallocArray0 p count)

pooledNew :: Storable a => Pool -> a -> IO (Ptr a)
pooledNew pool x = pooled pool (new x)

pooledNewArray :: Storable a => Pool -> [a] -> IO (Ptr a)
pooledNewArray pool xs = pooled pool (newArray xs)

pooledNewArray0 :: Storable a => Pool -> a -> [a] -> IO (Ptr a)
pooledNewArray0 pool marker xs = pooled pool (newArray0 marker xs)
