module Data.Functor.Const (Const (..)) where

import Data.Bits
import Keen.Ix
import Keen.Read
import Keen.Wrapper

newtype Const a (b :: k) = Const {getConst :: a}
  deriving newtype (Eq, Ord, Bounded, Enum, Ix, Semigroup, Monoid, Num, Real, Integral, Fractional, Floating)
  deriving newtype (RealFrac, RealFloat, Bits, FiniteBits)

instance Show a => Show (Const a b) where
  showsPrec context (Const x) = showsWrapped "Const" context x

instance Read a => Read (Const a b) where
  readPrec = readWrapped "Const" Const

instance Functor (Const a) where
  fmap _ (Const x) = Const x

instance Monoid a => Applicative (Const a) where
  pure _ = Const mempty
  Const x <*> Const y = Const (mappend x y)

instance Foldable (Const a) where
  foldMap _ _ = mempty

instance Traversable (Const a) where
  traverse _ (Const x) = pure (Const x)
