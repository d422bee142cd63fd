module Data.Traversable (Traversable (..), for, forM, mapAccumL, mapAccumR, fmapDefault, foldMapDefault) where

import Keen.Monad (Applicative (..))

for :: (Traversable t, Applicative f) => t a -> (a -> f b) -> f (t b)
for xs f = traverse f xs

forM :: (Traversable t, Monad m) => t a -> (a -> m b) -> m (t b)
forM xs f = mapM f xs

-- | Passes a state from left to right.
newtype Rightwards s a = Rightwards {runRightwards :: s -> (s, a)}

instance Functor (Rightwards s) where
  fmap f m = Rightwards (\s -> let (t, x) = runRightwards m s in (t, f x))

instance Applicative (Rightwards s) where
  pure x = Rightwards (\s -> (s, x))
  liftA2 f m n = Rightwards $ \s ->
    let (t, x) = runRightwards m s
        (u, y) = runRightwards n t
    in (u, f x y)

-- | Passes a state from right to left.
newtype Leftwards s a = Leftwards {turned :: Rightwards s a}

instance Functor (Leftwards s) where
  fmap f m = Leftwards (fmap f (turned m))

instance Applicative (Leftwards s) where
  pure x = Leftwards (pure x)
  liftA2 f m n = Leftwards (liftA2 (flip f) (turned n) (turned m))

mapAccumL, mapAccumR :: Traversable t => (s -> a -> (s, b)) -> s -> t a -> (s, t b)
mapAccumL f start xs = runRightwards (traverse (\x -> Rightwards (\s -> f s x)) xs) start
mapAccumR f start xs = runRightwards (turned (traverse (\x -> Leftwards (Rightwards (\s -> f s x))) xs)) start

newtype Plain a = Plain {plain :: a}

instance Functor Plain where
  fmap f m = Plain (f (plain m))

instance Applicative Plain where
  pure x = Plain x
  m <*> n = Plain (plain m (plain n))

fmapDefault :: Traversable t => (a -> b) -> t a -> t b
fmapDefault f xs = plain (traverse (\x -> Plain (f x)) xs)

newtype Total m a = Total {total :: m}

instance Functor (Total m) where
  fmap _ m = Total (total m)

instance Monoid m => Applicative (Total m) where
  pure _ = Total mempty
  m <*> n = Total (mappend (total m) (total n))

foldMapDefault :: forall t m a. (Traversable t, Monoid m) => (a -> m) -> t a -> m
foldMapDefault f xs = total (traverse (\x -> Total (f x) :: Total m ()) xs)
