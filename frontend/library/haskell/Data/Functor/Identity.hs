module Data.Functor.Identity (Identity (..)) where

import Control.Monad.Fix
import Data.Bits
import Keen.Ix
import Keen.Monad (Applicative (..))
import Keen.Read
import Keen.Wrapper

newtype Identity a = Identity {runIdentity :: a}
  deriving newtype (Eq, Ord, Bounded, Enum, Ix, Semigroup, Monoid)
  deriving newtype (Num, Real, Integral, Fractional, Floating, RealFrac, RealFloat, Bits, FiniteBits)
  deriving stock (Foldable, Traversable)

instance Show a => Show (Identity a) where
  showsPrec context (Identity x) = showsWrapped "Identity" context x

instance Read a => Read (Identity a) where
  readPrec = readWrapped "Identity" Identity

instance Functor Identity where
  fmap f (Identity x) = Identity (f x)

instance Applicative Identity where
  pure x = Identity x
  Identity f <*> Identity x = Identity (f x)
  liftA2 f (Identity x) (Identity y) = Identity (f x y)
  _ *> n = n

instance Monad Identity where
  Identity x >>= f = f x

instance MonadFix Identity where
  mfix f = Identity (fix (runIdentity . f))
