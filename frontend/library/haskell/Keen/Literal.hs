-- | What numbers, strings and characters in types have in common.
module Keen.Literal where

import Data.Type.Equality
import Keen.Builtin.Literals
import Prelude
import Unsafe.Coerce (unsafeCoerce)

valueOf :: proxy a -> Singleton a value -> value
valueOf _ (Singleton value) = value

sameIf :: Bool -> Maybe (a :~: b)
sameIf same = if same then Just (unsafeCoerce (Refl :: () :~: ())) else Nothing

-- | The compiler computes it.
type family Compare (a :: k) (b :: k) :: Ordering where

type family OrdCond (order :: Ordering) (less :: k) (equal :: k) (greater :: k) :: k where
  OrdCond 'LT less equal greater = less
  OrdCond 'EQ less equal greater = equal
  OrdCond 'GT less equal greater = greater

data OrderingI a b where
  LTI :: Compare a b ~ 'LT => OrderingI a b
  EQI :: Compare a a ~ 'EQ => OrderingI a a
  GTI :: Compare a b ~ 'GT => OrderingI a b

deriving instance Eq (OrderingI a b)
deriving instance Show (OrderingI a b)

-- | The order must be that of the two types.
withOrder :: Ordering -> OrderingI a b
withOrder LT = unsafeCoerce (LTI :: OrderingI 0 1)
withOrder EQ = unsafeCoerce (EQI :: OrderingI 0 0)
withOrder GT = unsafeCoerce (GTI :: OrderingI 1 0)

infix 4 <=?, <=

type family (a :: k) <=? (b :: k) :: Bool where
  a <=? a = 'True
  0 <=? b = 'True
  a <=? b = OrdCond (Compare a b) 'True 'True 'False

type a <= b = (a <=? b) ~ 'True
