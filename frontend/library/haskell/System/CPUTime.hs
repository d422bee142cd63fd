module System.CPUTime (getCPUTime, cpuTimePrecision) where

import Keen.Services
import Keen.System

-- | In picoseconds.
getCPUTime :: IO Integer
getCPUTime = fmap (\nanoseconds -> toInteger nanoseconds * 1000) (request askCpuTime 0 0)

cpuTimePrecision :: Integer
cpuTimePrecision = 1000
