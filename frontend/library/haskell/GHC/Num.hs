module GHC.Num (Num (..), subtract, quotRemInteger, module GHC.Num.Integer, module GHC.Num.Natural) where

import GHC.Integer (quotRemInteger)
import GHC.Num.Integer
import GHC.Num.Natural
