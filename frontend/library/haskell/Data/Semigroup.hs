-- Later versions have no @Option@, so a program may have its own.
{-# NEWER Option, getOption, option #-}
module Data.Semigroup
  ( Semigroup (..), stimesMonoid, stimesIdempotent, stimesIdempotentMonoid, mtimesDefault, Min (..), Max (..),
    First (..), Last (..), WrappedMonoid (..), Dual (..), Endo (..), All (..), Any (..), Sum (..), Product (..),
    Option (..), option, diff, cycle1, Arg (..), ArgMin, ArgMax
  )
where

import Control.Applicative (Alternative)
import Control.Monad (MonadPlus)
import Control.Monad.Fix
import Data.Bifoldable (Bifoldable (..))
import Data.Bifunctor (Bifunctor (..))
import Data.Bitraversable (Bitraversable (..))
import Data.Monoid (All (..), Any (..), Dual (..), Endo (..), Product (..), Sum (..))
import Keen.Containers.NFData
import Keen.Monoid (Semigroup (..), stimesIdempotentMonoid)

stimesMonoid :: (Integral b, Monoid a) => b -> a -> a
stimesMonoid n x
  | n < 0 = errorWithoutStackTrace "stimesMonoid: negative multiplier"
  | n == 0 = mempty
  | n == 1 = x
  | even n = stimesMonoid (n `quot` 2) (x <> x)
  | otherwise = stimesMonoid (n `quot` 2) (x <> x) <> x

stimesIdempotent :: Integral b => b -> a -> a
stimesIdempotent n x = if n > 0 then x else errorWithoutStackTrace "stimesIdempotent: positive multiplier expected"

mtimesDefault :: (Integral b, Monoid a) => b -> a -> a
mtimesDefault n x = if n == 0 then mempty else unwrapMonoid (stimes n (WrapMonoid x))

diff :: Semigroup m => m -> Endo m
diff x = Endo (x <>)

cycle1 :: Semigroup m => m -> m
cycle1 x = let repeated = x <> repeated in repeated

newtype Min a = Min {getMin :: a}
  deriving (Eq, Ord, Show, Read, Bounded, Enum, Num, NFData, Functor, Foldable, Traversable)

newtype Max a = Max {getMax :: a}
  deriving (Eq, Ord, Show, Read, Bounded, Enum, Num, NFData, Functor, Foldable, Traversable)

newtype First a = First {getFirst :: a}
  deriving (Eq, Ord, Show, Read, Bounded, Enum, NFData, Functor, Foldable, Traversable)

newtype Last a = Last {getLast :: a}
  deriving (Eq, Ord, Show, Read, Bounded, Enum, NFData, Functor, Foldable, Traversable)

newtype WrappedMonoid m = WrapMonoid {unwrapMonoid :: m}
  deriving (Eq, Ord, Show, Read, Bounded, Enum, NFData)

newtype Option a = Option {getOption :: Maybe a}
  deriving (Eq, Ord, Show, Read, Semigroup, Monoid, Functor, Foldable, Traversable)
  deriving (Applicative, Monad, Alternative, MonadPlus, MonadFix, NFData)

option :: b -> (a -> b) -> Option a -> b
option nothing just = maybe nothing just . getOption

instance Ord a => Semigroup (Min a) where
  Min a <> Min b = Min (min a b)
  stimes = stimesIdempotent

instance (Ord a, Bounded a) => Monoid (Min a) where
  mempty = maxBound

instance Ord a => Semigroup (Max a) where
  Max a <> Max b = Max (max a b)
  stimes = stimesIdempotent

instance (Ord a, Bounded a) => Monoid (Max a) where
  mempty = minBound

instance Semigroup (First a) where
  a <> _ = a
  stimes = stimesIdempotent

instance Semigroup (Last a) where
  _ <> b = b
  stimes = stimesIdempotent

instance Monoid m => Semigroup (WrappedMonoid m) where
  WrapMonoid a <> WrapMonoid b = WrapMonoid (a `mappend` b)

instance Monoid m => Monoid (WrappedMonoid m) where
  mempty = WrapMonoid mempty

instance Applicative Min where
  pure = Min
  Min f <*> x = fmap f x

instance Monad Min where
  Min x >>= f = f x

instance Applicative Max where
  pure = Max
  Max f <*> x = fmap f x

instance Monad Max where
  Max x >>= f = f x

instance Applicative First where
  pure = First
  First f <*> x = fmap f x

instance Monad First where
  First x >>= f = f x

instance Applicative Last where
  pure = Last
  Last f <*> x = fmap f x

instance Monad Last where
  Last x >>= f = f x

instance MonadFix Min where mfix f = fix (f . getMin)
instance MonadFix Max where mfix f = fix (f . getMax)
instance MonadFix First where mfix f = fix (f . getFirst)
instance MonadFix Last where mfix f = fix (f . getLast)

instance NFData1 Min where liftRnf = liftElements
instance NFData1 Max where liftRnf = liftElements
instance NFData1 First where liftRnf = liftElements
instance NFData1 Last where liftRnf = liftElements
instance NFData1 Option where liftRnf = liftElements

instance NFData1 WrappedMonoid where
  liftRnf reduce = reduce . unwrapMonoid

-- | A value with a key, by which alone it is compared.
data Arg a b = Arg a b
  deriving (Show, Read, Functor, Foldable, Traversable)

type ArgMin a b = Min (Arg a b)

type ArgMax a b = Max (Arg a b)

instance Eq a => Eq (Arg a b) where
  Arg a _ == Arg b _ = a == b

-- | Of two with equal keys, both 'min' and 'max' give the first.
instance Ord a => Ord (Arg a b) where
  compare (Arg a _) (Arg b _) = compare a b
  min x@(Arg a _) y@(Arg b _) = if a <= b then x else y
  max x@(Arg a _) y@(Arg b _) = if a >= b then x else y

instance Bifunctor Arg where
  bimap f g (Arg a b) = Arg (f a) (g b)

instance Bifoldable Arg where
  bifoldMap f g (Arg a b) = f a <> g b

instance Bitraversable Arg where
  bitraverse f g (Arg a b) = Arg <$> f a <*> g b

instance (NFData a, NFData b) => NFData (Arg a b) where
  rnf (Arg a b) = rnf a `seq` rnf b

instance NFData a => NFData1 (Arg a) where
  liftRnf = liftRnf2 rnf

instance NFData2 Arg where
  liftRnf2 key value (Arg a b) = key a `seq` value b
