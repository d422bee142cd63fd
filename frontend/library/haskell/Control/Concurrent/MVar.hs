-- | A program has one thread, so an operation that would have to wait throws 'BlockedIndefinitelyOnMVar'.
module Control.Concurrent.MVar
  ( MVar, newEmptyMVar, newMVar, takeMVar, putMVar, readMVar, swapMVar, tryTakeMVar, tryPutMVar, tryReadMVar,
    isEmptyMVar, withMVar, withMVarMasked, modifyMVar_, modifyMVar, modifyMVarMasked_, modifyMVarMasked, mkWeakMVar
  )
where

import Control.Exception
import Data.IORef
import Keen.Containers.NFData
import System.Mem.Weak

newtype MVar a = MVar (IORef (Maybe a))
  deriving (Eq)

instance NFData (MVar a)

instance NFData1 MVar where
  liftRnf _ = rnf

newEmptyMVar :: IO (MVar a)
newEmptyMVar = MVar <$> newIORef Nothing

newMVar :: a -> IO (MVar a)
newMVar x = MVar <$> newIORef (Just x)

tryReadMVar, tryTakeMVar :: MVar a -> IO (Maybe a)
tryReadMVar (MVar cell) = readIORef cell
tryTakeMVar (MVar cell) = readIORef cell <* writeIORef cell Nothing

isEmptyMVar :: MVar a -> IO Bool
isEmptyMVar box = tryReadMVar box >>= \content -> return $! null content

tryPutMVar :: MVar a -> a -> IO Bool
tryPutMVar box@(MVar cell) x = isEmptyMVar box >>= \free -> if free then True <$ writeIORef cell (Just x) else return False

mkWeakMVar :: MVar a -> IO () -> IO (Weak (MVar a))
mkWeakMVar box = mkWeakPtr box . Just

blocked :: IO a
blocked = throwIO BlockedIndefinitelyOnMVar

takeMVar, readMVar :: MVar a -> IO a
takeMVar box = tryTakeMVar box >>= maybe blocked return
readMVar box = tryReadMVar box >>= maybe blocked return

putMVar :: MVar a -> a -> IO ()
putMVar box x = tryPutMVar box x >>= \done -> if done then return () else blocked

swapMVar :: MVar a -> a -> IO a
swapMVar box x = takeMVar box <* putMVar box x

withMVar, withMVarMasked :: MVar a -> (a -> IO b) -> IO b
withMVar box = bracket (takeMVar box) (putMVar box)
withMVarMasked = withMVar

modifyMVar, modifyMVarMasked :: MVar a -> (a -> IO (a, b)) -> IO b
modifyMVar box change = do
  old <- takeMVar box
  (new, result) <- (change old >>= evaluate) `onException` putMVar box old
  result <$ putMVar box new
modifyMVarMasked = modifyMVar

modifyMVar_, modifyMVarMasked_ :: MVar a -> (a -> IO a) -> IO ()
modifyMVar_ box change = modifyMVar box (fmap (,()) . change)
modifyMVarMasked_ = modifyMVar_
