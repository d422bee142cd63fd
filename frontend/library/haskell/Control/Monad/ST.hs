module Control.Monad.ST (ST, runST, fixST, RealWorld, stToIO) where

import Keen.Prim
import Keen.ST
import Keen.Types
