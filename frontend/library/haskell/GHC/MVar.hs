module GHC.MVar
  ( MVar, newEmptyMVar, newMVar, takeMVar, putMVar, readMVar, tryTakeMVar, tryPutMVar, tryReadMVar, isEmptyMVar
  )
where

import Control.Concurrent.MVar
