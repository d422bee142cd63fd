-- | A program has one thread, so no spark ever runs.
module GHC.Conc (par, pseq, numCapabilities, getNumCapabilities, ThreadId, myThreadId, throwTo, threadDelay, yield) where

import Keen.Thread

infixr 0 `par`, `pseq`

par, pseq :: a -> b -> b
par _ result = result
pseq first result = first `seq` result

numCapabilities :: Int
numCapabilities = 1
