module GHC.IORef
  ( IORef (..), newIORef, readIORef, writeIORef, atomicModifyIORef', atomicModifyIORef'_, atomicSwapIORef,
    atomicModifyIORef2, atomicModifyIORef2Lazy
  )
where

import Keen.IORef

atomicSwapIORef :: IORef a -> a -> IO a
atomicSwapIORef ref x = readIORef ref <* writeIORef ref x

atomicModifyIORef'_ :: IORef a -> (a -> a) -> IO (a, a)
atomicModifyIORef'_ ref f = atomicModifyIORef' ref (\old -> let new = f old in (new, (old, new)))

-- | Gives the old value and the whole of what the function made of it.
atomicModifyIORef2, atomicModifyIORef2Lazy :: IORef a -> (a -> (a, b)) -> IO (a, (a, b))
atomicModifyIORef2 ref f = atomicModifyIORef2Lazy ref f >>= \result@(_, (_, _)) -> return result
atomicModifyIORef2Lazy ref f = do
  old <- readIORef ref
  let made = f old
  writeIORef ref (fst made)
  return (old, made)
