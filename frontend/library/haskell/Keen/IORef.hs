module Keen.IORef where

import Keen.Prim
import Keen.ST
import Prelude

newtype IORef a = IORef (STRef RealWorld a)

instance Eq (IORef a) where
  IORef a == IORef b = a == b

newIORef :: a -> IO (IORef a)
newIORef x = stToIO (newSTRef x >>= \ref -> return $! IORef ref)

readIORef :: IORef a -> IO a
readIORef (IORef ref) = stToIO (readSTRef ref)

writeIORef, atomicWriteIORef :: IORef a -> a -> IO ()
writeIORef (IORef ref) x = stToIO (writeSTRef ref x)
atomicWriteIORef ref x = writeIORef ref x

modifyIORef, modifyIORef' :: IORef a -> (a -> a) -> IO ()
modifyIORef (IORef ref) f = stToIO (modifySTRef ref f)
modifyIORef' (IORef ref) f = stToIO (modifySTRef' ref f)

atomicModifyIORef, atomicModifyIORef' :: IORef a -> (a -> (a, b)) -> IO b
atomicModifyIORef ref f = readIORef ref >>= \old -> case f old of (new, result) -> writeIORef ref new >> return result
atomicModifyIORef' ref f = readIORef ref >>= \old -> case f old of
  (!new, result) -> writeIORef ref new >> (return $! result)
