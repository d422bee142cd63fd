-- | The one thread of a program.
module Keen.Thread where

import Keen.Containers.NFData
import Keen.Exception
import Keen.Services
import Keen.System (request)
import Prelude

data ThreadId = MainThread
  deriving (Eq, Ord)

instance Show ThreadId where
  show _ = "ThreadId 1"

instance NFData ThreadId

myThreadId :: IO ThreadId
myThreadId = return MainThread

throwTo :: Exception e => ThreadId -> e -> IO ()
throwTo MainThread e = throwIO e

threadDelay :: Int -> IO ()
threadDelay microseconds = () <$ request askSleep (max 0 microseconds) 0

yield :: IO ()
yield = return ()

getNumCapabilities :: IO Int
getNumCapabilities = return 1
