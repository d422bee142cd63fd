module Control.Concurrent.QSem (QSem, newQSem, waitQSem, signalQSem) where

import Control.Concurrent.QSemN

newtype QSem = QSem QSemN

newQSem :: Int -> IO QSem
newQSem n = if n < 0 then fail "newQSem: Initial quantity must be non-negative" else QSem <$> newQSemN n

waitQSem, signalQSem :: QSem -> IO ()
waitQSem (QSem count) = waitQSemN count 1
signalQSem (QSem count) = signalQSemN count 1
