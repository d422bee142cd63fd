{-# NEWER mapAccumM, forAccumM #-}
module Data.Traversable
  ( Traversable (..), for, forM, mapAccumL, mapAccumR, fmapDefault, foldMapDefault, mapAccumM, forAccumM
  )
where

import Keen.Accumulating

for :: (Traversable t, Applicative f) => t a -> (a -> f b) -> f (t b)
for xs f = traverse f xs

forM :: (Traversable t, Monad m) => t a -> (a -> m b) -> m (t b)
forM xs f = mapM f xs

mapAccumL, mapAccumR :: Traversable t => (s -> a -> (s, b)) -> s -> t a -> (s, t b)
mapAccumL f start xs = runRightwards (traverse (rightwards f) xs) start
mapAccumR f start xs = runRightwards (turned (traverse (\x -> Leftwards (rightwards f x)) xs)) start

-- | Passes a state through the actions of a monad.
newtype Threaded s m a = Threaded {runThreaded :: s -> m (s, a)}

instance Monad m => Functor (Threaded s m) where
  fmap f m = pure f <*> m

instance Monad m => Applicative (Threaded s m) where
  pure x = Threaded (\s -> return (s, x))
  m <*> n = Threaded (\s -> runThreaded m s >>= \(t, f) -> runThreaded n t >>= \(u, x) -> return (u, f x))

mapAccumM :: (Monad m, Traversable t) => (s -> a -> m (s, b)) -> s -> t a -> m (s, t b)
mapAccumM f start xs = runThreaded (traverse (\x -> Threaded (\s -> f s x)) xs) start

forAccumM :: (Monad m, Traversable t) => s -> t a -> (s -> a -> m (s, b)) -> m (s, t b)
forAccumM start xs f = mapAccumM f start xs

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
