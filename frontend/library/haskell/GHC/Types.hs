module GHC.Types
  ( Bool (..), Char (..), Int (..), Word (..), Float (..), Double (..), Ordering (..), IO (..), Any, Type, Constraint,
    Coercible, SPEC (..), isTrue#, TYPE, RuntimeRep (..)
  )
where

import Data.Coerce (Coercible)
import Data.Kind (Constraint, Type)
import Keen.Prim (Any, Int#)
import Keen.Types

data RuntimeRep = LiftedRep | UnliftedRep | IntRep | WordRep | AddrRep | FloatRep | DoubleRep | TupleRep [RuntimeRep] | SumRep [RuntimeRep]

-- | Each function is copied for the types that it is used at, so one kind serves for every representation.
type TYPE (representation :: RuntimeRep) = Type

data SPEC = SPEC | SPEC2

isTrue# :: Int# -> Bool
isTrue# flag = I# flag == 1
