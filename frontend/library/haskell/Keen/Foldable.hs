-- | The classes 'Foldable' and 'Traversable', and the Prelude's functions over them.
module Keen.Foldable where

import Keen.Failure
import Keen.Monad
import Keen.Monoid
import Keen.Number
import Keen.Order
import Keen.Prim
import Keen.Types

infix 4 `elem`, `notElem`

-- | Functions under composition.
newtype Composed a = Composed (a -> a)

instance Semigroup (Composed a) where
  Composed f <> Composed g = Composed (\x -> f (g x))

instance Monoid (Composed a) where
  mempty = Composed id

-- | Functions under composition, the left one applied first.
newtype Chained a = Chained (a -> a)

instance Semigroup (Chained a) where
  Chained f <> Chained g = Chained (\x -> g (f x))

instance Monoid (Chained a) where
  mempty = Chained id

class Foldable t where
  fold :: Monoid m => t m -> m
  foldMap, foldMap' :: Monoid m => (a -> m) -> t a -> m
  foldr, foldr' :: (a -> b -> b) -> b -> t a -> b
  foldl, foldl' :: (b -> a -> b) -> b -> t a -> b
  foldr1, foldl1 :: (a -> a -> a) -> t a -> a
  toList :: t a -> [a]
  null :: t a -> Bool
  length :: t a -> Int
  elem :: Eq a => a -> t a -> Bool
  maximum, minimum :: Ord a => t a -> a
  sum, product :: Num a => t a -> a
  fold xs = foldMap id xs
  foldMap f xs = foldr (\x rest -> mappend (f x) rest) mempty xs
  foldMap' f xs = foldl' (\total x -> total <> f x) mempty xs
  foldr f z xs = case foldMap (\x -> Composed (f x)) xs of Composed run -> run z
  foldr' f z xs = foldl (\next x total -> next $! f x total) id xs z
  foldl f z xs = case foldMap (\x -> Chained (\total -> f total x)) xs of Chained run -> run z
  foldl' f z xs = foldr (\x next total -> next $! f total x) id xs z
  foldr1 f xs = orEmpty "foldr1"# (foldr (\x rest -> Just (maybe x (f x) rest)) Nothing xs)
  foldl1 f xs = orEmpty "foldl1"# (foldl (\rest x -> Just (maybe x (`f` x) rest)) Nothing xs)
  toList xs = foldr (:) [] xs
  null xs = foldr (\_ _ -> False) True xs
  length xs = foldl' (\n _ -> n + 1) 0 xs
  elem x xs = any (== x) xs
  maximum xs = selectBy "maximum"# (>=) xs
  minimum xs = selectBy "minimum"# (<=) xs
  sum xs = foldl' (+) 0 xs
  product xs = foldl' (*) 1 xs

orEmpty :: Text# -> Maybe a -> a
orEmpty _ (Just x) = x
orEmpty name Nothing = error (unpackText# name ++ ": empty structure")

-- | Goes from the left, and keeps the element it has for as long as that beats the next.
selectBy :: Foldable t => Text# -> (a -> a -> Bool) -> t a -> a
selectBy name beats xs = case toList xs of
  [] -> orEmpty name Nothing
  first : others -> go first others
  where
    go best [] = best
    go best (x : rest) = if beats best x then go best rest else go x rest

class (Functor t, Foldable t) => Traversable t where
  traverse :: Applicative f => (a -> f b) -> t a -> f (t b)
  sequenceA :: Applicative f => t (f a) -> f (t a)
  mapM :: Monad m => (a -> m b) -> t a -> m (t b)
  sequence :: Monad m => t (m a) -> m (t a)
  traverse f xs = sequenceA (fmap f xs)
  sequenceA xs = traverse id xs
  mapM f xs = traverse f xs
  sequence xs = sequenceA xs

instance Foldable [] where
  foldr f z list = go list
    where
      go [] = z
      go (x : xs) = f x (go xs)
  {-# INLINE foldr #-}
  foldl _ z [] = z
  foldl f z (x : xs) = foldl f (f z x) xs
  foldl' _ !z [] = z
  foldl' f !z (x : xs) = foldl' f (f z x) xs
  foldr1 _ [] = errorText "Prelude.foldr1: empty list"#
  foldr1 _ [x] = x
  foldr1 f (x : xs) = f x (foldr1 f xs)
  foldl1 _ [] = errorText "Prelude.foldl1: empty list"#
  foldl1 f (x : xs) = foldl f x xs
  toList xs = xs
  null [] = True
  null (_ : _) = False
  length list = go 0 list
    where
      go :: Int -> [a] -> Int
      go !n [] = n
      go !n (_ : xs) = go (n + 1) xs
  elem _ [] = False
  elem x (y : ys) = x == y || elem x ys
  maximum [] = errorText "Prelude.maximum: empty list"#
  maximum (x : xs) = foldl max x xs
  minimum [] = errorText "Prelude.minimum: empty list"#
  minimum (x : xs) = foldl min x xs
  sum list = go 0 list
    where
      go total [] = total
      go total (x : xs) = go (total + x) xs
  product list = go 1 list
    where
      go total [] = total
      go total (x : xs) = go (total * x) xs

instance Traversable [] where
  traverse _ [] = pure []
  traverse f (x : xs) = liftA2 (:) (f x) (traverse f xs)

instance Foldable NonEmpty where
  foldMap f ~(x :| xs) = mappend (f x) (foldMap f xs)
  foldr f z ~(x :| xs) = f x (foldr f z xs)
  foldl f z (x :| xs) = foldl f (f z x) xs
  foldl' f z (x :| xs) = foldl' f z (x : xs)
  foldr1 f (x :| xs) = foldr1 f (x : xs)
  foldl1 f (x :| xs) = foldl f x xs
  toList ~(x :| xs) = x : xs

instance Traversable NonEmpty where
  traverse f ~(x :| xs) = liftA2 (:|) (f x) (traverse f xs)

instance Foldable Maybe where
  foldMap f m = maybe mempty f m
  foldr f z m = maybe z (`f` z) m
  foldl f z m = maybe z (f z) m

instance Traversable Maybe where
  traverse _ Nothing = pure Nothing
  traverse f (Just x) = fmap Just (f x)

instance Foldable (Either e) where
  foldMap f m = either (\_ -> mempty) f m
  foldr f z m = either (\_ -> z) (`f` z) m

instance Traversable (Either e) where
  traverse _ (Left e) = pure (Left e)
  traverse f (Right x) = fmap Right (f x)

instance Foldable ((,) w) where
  foldMap f (_, x) = f x
  foldr f z (_, x) = f x z
  length _ = 1
  null _ = False

instance Traversable ((,) w) where
  traverse f (w, x) = fmap (\y -> (w, y)) (f x)

mapM_ :: (Foldable t, Monad m) => (a -> m b) -> t a -> m ()
mapM_ f items = go (toList items)
  where
    go [] = return ()
    go (x : xs) = f x >> go xs
{-# INLINE mapM_ #-}

sequence_ :: (Foldable t, Monad m) => t (m a) -> m ()
sequence_ xs = mapM_ id xs
{-# INLINE sequence_ #-}

concat :: Foldable t => t [a] -> [a]
concat xs = foldr (++) [] xs

concatMap :: Foldable t => (a -> [b]) -> t a -> [b]
concatMap f xs = foldr (\x rest -> f x ++ rest) [] xs
{-# INLINE concatMap #-}

and, or :: Foldable t => t Bool -> Bool
and xs = foldr (&&) True xs
or xs = foldr (||) False xs

any, all :: Foldable t => (a -> Bool) -> t a -> Bool
any p xs = foldr (\x rest -> p x || rest) False xs
all p xs = foldr (\x rest -> p x && rest) True xs
{-# INLINE any #-}
{-# INLINE all #-}

notElem :: (Foldable t, Eq a) => a -> t a -> Bool
notElem x xs = not (elem x xs)
