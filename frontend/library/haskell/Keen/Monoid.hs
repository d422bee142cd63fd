-- | Semigroups and monoids.
module Keen.Monoid where

import Keen.Failure
import Keen.Number
import Keen.Order
import Keen.Prim
import Keen.Types

infixr 6 <>

class Semigroup a where
  (<>) :: a -> a -> a
  sconcat :: NonEmpty a -> a
  stimes :: Integral b => b -> a -> a
  sconcat (first :| others) = go first others
    where
      go x [] = x
      go x (y : ys) = x <> go y ys
  stimes count x = if count <= 0 then errorText "stimes: positive multiplier expected"# else repeated count x

class Semigroup a => Monoid a where
  mempty :: a
  mappend :: a -> a -> a
  mconcat :: [a] -> a
  mappend x y = x <> y
  mconcat [] = mempty
  mconcat (x : xs) = mappend x (mconcat xs)

-- | Combines a positive number of copies, by doubling.
repeated :: (Integral b, Semigroup a) => b -> a -> a
repeated n x
  | n == 1 = x
  | even n = repeated (n `quot` 2) (x <> x)
  | otherwise = repeated (n `quot` 2) (x <> x) <> x

-- | 'stimes' for a type that has a neutral element.
repeatedOr :: (Integral b, Semigroup a) => a -> Text# -> b -> a -> a
repeatedOr neutral complaint n x
  | n < 0 = errorText complaint
  | n == 0 = neutral
  | otherwise = repeated n x

-- | 'stimes' for a monoid in which a value joined to itself is unchanged.
stimesIdempotentMonoid :: (Integral b, Monoid a) => b -> a -> a
stimesIdempotentMonoid n x
  | n < 0 = errorText "stimesIdempotentMonoid: negative multiplier"#
  | otherwise = if n == 0 then mempty else x

instance Semigroup [a] where
  xs <> ys = xs ++ ys
  stimes count xs = if count < 0 then errorText "stimes: [], negative multiplier"# else go count
    where go n = if n == 0 then [] else xs ++ go (n - 1)

instance Monoid [a] where
  mempty = []

instance Semigroup (NonEmpty a) where
  ~(x :| xs) <> ~(y :| ys) = x :| (xs ++ y : ys)

instance Semigroup Ordering where
  x <> y = thenCompare x y
  stimes n x = repeatedOr EQ "stimes: Ordering, negative multiplier"# n x

instance Monoid Ordering where
  mempty = EQ

instance Semigroup () where
  _ <> _ = ()
  sconcat _ = ()
  stimes _ _ = ()

instance Monoid () where
  mempty = ()
  mconcat _ = ()

instance Semigroup a => Semigroup (Maybe a) where
  Nothing <> y = y
  x <> Nothing = x
  Just x <> Just y = Just (x <> y)
  stimes _ Nothing = Nothing
  stimes n (Just x)
    | n < 0 = errorText "stimes: Maybe, negative multiplier"#
    | otherwise = if n == 0 then Nothing else Just (stimes n x)

instance Semigroup a => Monoid (Maybe a) where
  mempty = Nothing

instance Semigroup (Either a b) where
  Left _ <> y = y
  x <> _ = x

instance Semigroup b => Semigroup (a -> b) where
  f <> g = \x -> f x <> g x
  stimes n f = \x -> stimes n (f x)

instance Monoid b => Monoid (a -> b) where
  mempty = \_ -> mempty
