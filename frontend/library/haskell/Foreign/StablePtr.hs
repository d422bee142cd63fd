-- | A stable pointer is a key in one table.
module Foreign.StablePtr (StablePtr, newStablePtr, deRefStablePtr, freeStablePtr, castStablePtrToPtr, castPtrToStablePtr) where

import Data.IORef
import qualified Data.IntMap.Lazy as IntMap
import Foreign.Storable
import Keen.Foreign.Ptr
import Keen.Prim (Any, coerce#)
import Keen.System (unsafePerformIO)

newtype StablePtr a = StablePtr (Ptr ())
  deriving newtype (Eq, Storable)

table :: IORef (IntMap.IntMap Any)
table = unsafePerformIO (newIORef IntMap.empty)
{-# NOINLINE table #-}

newStablePtr :: a -> IO (StablePtr a)
newStablePtr x = do
  !key <- maybe 1 ((+ 1) . fst) . IntMap.lookupMax <$> readIORef table
  modifyIORef' table (IntMap.insert key (coerce# x))
  return (StablePtr (pointer key))

deRefStablePtr :: StablePtr a -> IO a
deRefStablePtr (StablePtr key) =
  readIORef table >>= maybe (fail "deRefStablePtr: the pointer has been freed") (return . coerce#) . IntMap.lookup (address key)

freeStablePtr :: StablePtr a -> IO ()
freeStablePtr (StablePtr key) = modifyIORef' table (IntMap.delete (address key))

castStablePtrToPtr :: StablePtr a -> Ptr ()
castStablePtrToPtr (StablePtr key) = key

castPtrToStablePtr :: Ptr () -> StablePtr a
castPtrToStablePtr = StablePtr
