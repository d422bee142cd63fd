module GHC.IORef
  ( IORef (..), newIORef, readIORef, writeIORef, atomicModifyIORef', atomicModifyIORef'_, atomicSwapIORef
  )
where

import Keen.IORef

atomicSwapIORef :: IORef a -> a -> IO a
atomicSwapIORef ref x = readIORef ref <* writeIORef ref x

atomicModifyIORef'_ :: IORef a -> (a -> a) -> IO (a, a)
atomicModifyIORef'_ ref f = atomicModifyIORef' ref (\old -> let new = f old in (new, (old, new)))
