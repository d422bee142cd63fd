module Data.Foldable
  ( Foldable (..), foldrM, foldlM, traverse_, for_, sequenceA_, asum, mapM_, forM_, sequence_, msum
  , concat, concatMap, and, or, any, all, maximumBy, minimumBy, notElem, find
  ) where

import Keen.Alternative
import Keen.Foldable

foldrM :: (Foldable t, Monad m) => (a -> b -> m b) -> b -> t a -> m b
foldrM f z xs = foldl (\next x total -> f x total >>= next) return xs z

foldlM :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m b
foldlM f z xs = go z (toList xs)
  where
    go total [] = return total
    go total (y : ys) = f total y >>= \next -> go next ys
{-# INLINE foldlM #-}

traverse_ :: (Foldable t, Applicative f) => (a -> f b) -> t a -> f ()
traverse_ f items = go (toList items)
  where
    go [] = pure ()
    go (x : xs) = f x *> go xs
{-# INLINE traverse_ #-}

for_ :: (Foldable t, Applicative f) => t a -> (a -> f b) -> f ()
for_ xs f = traverse_ f xs
{-# INLINE for_ #-}

forM_ :: (Foldable t, Monad m) => t a -> (a -> m b) -> m ()
forM_ xs f = mapM_ f xs
{-# INLINE forM_ #-}

sequenceA_ :: (Foldable t, Applicative f) => t (f a) -> f ()
sequenceA_ xs = traverse_ id xs

asum :: (Foldable t, Alternative f) => t (f a) -> f a
asum xs = foldr (<|>) empty xs

msum :: (Foldable t, MonadPlus m) => t (m a) -> m a
msum xs = asum xs

maximumBy, minimumBy :: Foldable t => (a -> a -> Ordering) -> t a -> a
maximumBy order xs = selectBy "maximumBy"# (\x y -> case order x y of { GT -> True; _ -> False }) xs
minimumBy order xs = selectBy "minimumBy"# (\x y -> case order x y of { GT -> False; _ -> True }) xs

find :: Foldable t => (a -> Bool) -> t a -> Maybe a
find p xs = foldr (\x rest -> if p x then Just x else rest) Nothing xs
