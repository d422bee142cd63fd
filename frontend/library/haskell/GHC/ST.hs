module GHC.ST (ST (..), STRep, runST, unsafeInterleaveST, unsafeDupableInterleaveST) where

import Control.Monad.ST.Unsafe
import Keen.Prim (State#)
import Keen.ST (runST)
import Keen.Types (ST (..))

type STRep s a = State# s -> (# State# s, a #)
