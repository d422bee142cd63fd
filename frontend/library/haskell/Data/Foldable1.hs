-- | Containers that hold at least one element. From base 4.18.
module Data.Foldable1
  ( Foldable1 (..), foldr1, foldr1', foldl1, foldl1', intercalate1, foldrM1, foldlM1, foldrMapM1, foldlMapM1,
    maximumBy, minimumBy
  )
where

import Data.Complex (Complex (..))
import qualified Data.Foldable as Foldable
import Data.Functor.Compose
import Data.Functor.Identity
import qualified Data.Functor.Product as Functor
import qualified Data.Functor.Sum as Functor
import Data.List.NonEmpty (NonEmpty (..))
import qualified Data.List.NonEmpty as NonEmpty
import Data.Ord (Down)
import Data.Semigroup
import Data.Tree (Tree)
import Data.Tuple (Solo)
import Prelude hiding (foldl1, foldr1, head, last, maximum, minimum)

class Foldable t => Foldable1 t where
  fold1 :: Semigroup m => t m -> m
  foldMap1, foldMap1' :: Semigroup m => (a -> m) -> t a -> m
  toNonEmpty :: t a -> NonEmpty a
  maximum, minimum :: Ord a => t a -> a
  head, last :: t a -> a
  foldrMap1, foldrMap1' :: (a -> b) -> (a -> b -> b) -> t a -> b
  foldlMap1, foldlMap1' :: (a -> b) -> (b -> a -> b) -> t a -> b
  fold1 = foldMap1 id
  foldMap1 f = foldrMap1 f (\x rest -> f x <> rest)
  foldMap1' f = foldlMap1' f (\total x -> total <> f x)
  toNonEmpty = foldrMap1 (:| []) NonEmpty.cons
  maximum = foldl1' max
  minimum = foldl1' min
  head = foldr1 const
  last = foldr1 (const id)
  foldrMap1 end f xs = finish (foldMap1 (\x -> Folding (maybe (end x) (f x))) xs) Nothing
  foldrMap1' end f xs = foldlMap1' end (flip f) (NonEmpty.reverse (toNonEmpty xs))
  foldlMap1 start f xs = case toNonEmpty xs of x :| rest -> foldl f (start x) rest
  foldlMap1' start f xs = case toNonEmpty xs of x :| rest -> Foldable.foldl' f (start x) rest

-- | A part of a fold from the right, which waits for the result of what follows it, if anything does.
newtype Folding b = Folding {finish :: Maybe b -> b}

instance Semigroup (Folding b) where
  first <> second = Folding (finish first . Just . finish second)

foldr1, foldr1', foldl1, foldl1' :: Foldable1 t => (a -> a -> a) -> t a -> a
foldr1 = foldrMap1 id
foldr1' = foldrMap1' id
foldl1 = foldlMap1 id
foldl1' = foldlMap1' id

intercalate1 :: (Foldable1 t, Semigroup m) => m -> t m -> m
intercalate1 separator = foldr1 (\x rest -> x <> separator <> rest)

foldrM1, foldlM1 :: (Foldable1 t, Monad m) => (a -> a -> m a) -> t a -> m a
foldrM1 = foldrMapM1 return
foldlM1 = foldlMapM1 return

foldrMapM1 :: (Foldable1 t, Monad m) => (a -> m b) -> (a -> b -> m b) -> t a -> m b
foldrMapM1 end f = foldrMap1 end (\x rest -> rest >>= f x)

foldlMapM1 :: (Foldable1 t, Monad m) => (a -> m b) -> (b -> a -> m b) -> t a -> m b
foldlMapM1 start f xs = case toNonEmpty xs of x :| rest -> start x >>= \first -> Foldable.foldlM f first rest

maximumBy, minimumBy :: Foldable1 t => (a -> a -> Ordering) -> t a -> a
maximumBy order = Foldable.maximumBy order . toNonEmpty
minimumBy order = Foldable.minimumBy order . toNonEmpty

-- | 'foldrMap1' for a container whose 'Foldable' instance always finds an element.
overElements :: Foldable t => (a -> b) -> (a -> b -> b) -> t a -> b
overElements end f = foldrMap1 end f . NonEmpty.fromList . Foldable.toList

instance Foldable1 NonEmpty where
  toNonEmpty = id
  foldrMap1 end f (first :| others) = go first others
    where
      go x [] = end x
      go x (y : ys) = f x (go y ys)

instance Foldable1 Identity where foldrMap1 = overElements
instance Foldable1 Solo where foldrMap1 = overElements
instance Foldable1 Down where foldrMap1 = overElements
instance Foldable1 Complex where foldrMap1 = overElements
instance Foldable1 Tree where foldrMap1 = overElements
instance Foldable1 Dual where foldrMap1 = overElements
instance Foldable1 Sum where foldrMap1 = overElements
instance Foldable1 Product where foldrMap1 = overElements
instance Foldable1 Min where foldrMap1 = overElements
instance Foldable1 Max where foldrMap1 = overElements
instance Foldable1 First where foldrMap1 = overElements
instance Foldable1 Last where foldrMap1 = overElements
instance Foldable1 ((,) a) where foldrMap1 = overElements
instance (Foldable1 f, Foldable1 g) => Foldable1 (Compose f g) where foldrMap1 = overElements
instance (Foldable1 f, Foldable1 g) => Foldable1 (Functor.Product f g) where foldrMap1 = overElements
instance (Foldable1 f, Foldable1 g) => Foldable1 (Functor.Sum f g) where foldrMap1 = overElements
