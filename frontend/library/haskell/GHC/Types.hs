module GHC.Types
  ( Bool (..), Char (..), Int (..), Word (..), Float (..), Double (..), Ordering (..), IO (..), Any, Type, Constraint,
    Coercible, SPEC (..), isTrue#
  )
where

import Data.Coerce (Coercible)
import Data.Kind (Constraint, Type)
import Keen.Prim (Any, Int#)
import Keen.Types

data SPEC = SPEC | SPEC2

isTrue# :: Int# -> Bool
isTrue# flag = I# flag == 1
