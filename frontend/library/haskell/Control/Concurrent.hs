-- | What makes sense in a program of one thread. Nothing here starts another.
module Control.Concurrent
  ( module Exported, ThreadId, myThreadId, killThread, throwTo, threadDelay, yield, getNumCapabilities,
    rtsSupportsBoundThreads, isCurrentThreadBound, runInUnboundThread
  )
where

import Control.Concurrent.Chan as Exported
import Control.Concurrent.MVar as Exported
import Control.Concurrent.QSem as Exported
import Control.Concurrent.QSemN as Exported
import Control.Exception (AsyncException (ThreadKilled))
import Keen.Thread

killThread :: ThreadId -> IO ()
killThread thread = throwTo thread ThreadKilled

rtsSupportsBoundThreads :: Bool
rtsSupportsBoundThreads = False

isCurrentThreadBound :: IO Bool
isCurrentThreadBound = return False

runInUnboundThread :: IO a -> IO a
runInUnboundThread action = action
