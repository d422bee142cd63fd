-- | The collector keeps to its own schedule. A request to collect only closes the files that have been abandoned.
module System.Mem (performGC, performMajorGC, performMinorGC) where

import Keen.Services
import Keen.System

performGC, performMajorGC, performMinorGC :: IO ()
performGC = () <$ request askCloseAbandoned 0 0
performMajorGC = performGC
performMinorGC = return ()
