module Control.Monad.ST.Lazy (ST, runST, fixST, strictToLazyST, lazyToStrictST, RealWorld, stToIO) where

import Keen.Prim (RealWorld)
import Keen.ST.Lazy
