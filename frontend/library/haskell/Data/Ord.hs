{-# NEWER clamp #-}
module Data.Ord (Ord (..), Ordering (..), comparing, Down (..), clamp) where

import Data.Bits
import Keen.Ix
import Keen.Read
import Keen.Wrapper

comparing :: Ord a => (b -> a) -> b -> b -> Ordering
comparing key x y = compare (key x) (key y)

clamp :: Ord a => (a, a) -> a -> a
clamp (low, high) x = min high (max x low)

newtype Down a = Down {getDown :: a}
  deriving newtype (Eq, Ix, Semigroup, Monoid, Num, Real, Fractional, Floating, RealFrac, RealFloat, Bits, FiniteBits)
  deriving stock (Functor, Foldable, Traversable)

instance Ord a => Ord (Down a) where
  compare (Down x) (Down y) = compare y x

instance Bounded a => Bounded (Down a) where
  minBound = Down maxBound
  maxBound = Down minBound

instance Show a => Show (Down a) where
  showsPrec context (Down x) = showsWrapped "Down" context x

instance Read a => Read (Down a) where
  readPrec = readWrapped "Down" Down

instance Applicative Down where
  pure = Down
  Down f <*> Down x = Down (f x)

instance Monad Down where
  Down x >>= f = f x
