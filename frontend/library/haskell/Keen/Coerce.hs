module Keen.Coerce where

import Keen.Prim
import Keen.Types (Proxy)

-- | The type checker decides where this holds. The instance is for the passes after it.
class Coercible (a :: k) (b :: k)

instance Coercible a b

coerce :: forall a b. Coercible a b => a -> b
coerce x = coerce# x

-- | Turns a value into the dictionary of a class whose one method has that value's type.
withDictionary :: forall c method r. Proxy c -> method -> (c => r) -> r
withDictionary _ method use = (coerce# (Needing use :: Needing c r) :: method -> r) method

newtype Needing c r = Needing (c => r)
