module GHC.Clock (getMonotonicTime, getMonotonicTimeNSec) where

import Data.Word (Word64)
import Keen.Services
import Keen.System

getMonotonicTimeNSec :: IO Word64
getMonotonicTimeNSec = fromIntegral <$> request askMonotonicTime 0 0

-- | In seconds.
getMonotonicTime :: IO Double
getMonotonicTime = (\nanoseconds -> fromIntegral nanoseconds / 1e9) <$> getMonotonicTimeNSec
