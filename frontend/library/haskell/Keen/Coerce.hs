module Keen.Coerce where

import Keen.Prim

-- | The type checker decides where this holds. The instance is for the passes after it.
class Coercible (a :: k) (b :: k)

instance Coercible a b

coerce :: forall a b. Coercible a b => a -> b
coerce x = coerce# x
