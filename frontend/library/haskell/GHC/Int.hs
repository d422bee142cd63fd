module GHC.Int (Int (..), Int8, Int16, Int32, Int64, eqInt, neInt, ltInt, leInt, gtInt, geInt) where

import Data.Int
import GHC.Classes
import Keen.Types (Int (..))
