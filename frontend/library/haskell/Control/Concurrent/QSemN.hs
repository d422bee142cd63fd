-- | Semaphores that count in any steps. Asking for more than there is throws, as taking an empty @MVar@ does.
module Control.Concurrent.QSemN (QSemN, newQSemN, waitQSemN, signalQSemN) where

import Control.Exception (BlockedIndefinitelyOnMVar (..), throwIO)
import Data.IORef

newtype QSemN = QSemN (IORef Int)

newQSemN :: Int -> IO QSemN
newQSemN n = if n < 0 then fail "newQSemN: Initial quantity must be non-negative" else QSemN <$> newIORef n

waitQSemN, signalQSemN :: QSemN -> Int -> IO ()
waitQSemN (QSemN count) n =
  readIORef count >>= \left -> if left < n then throwIO BlockedIndefinitelyOnMVar else writeIORef count $! left - n
signalQSemN (QSemN count) n = modifyIORef' count (+ n)
