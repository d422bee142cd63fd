module Data.Bifoldable
  ( Bifoldable (..), biList, bifoldr', bifoldl', bifoldrM, bifoldlM, bifoldr1, bifoldl1
  , bitraverse_, bimapM_, bifor_, biforM_, bisequence_, bisequenceA_, biasum, bimsum
  , binull, bilength, bielem, binotElem, bimaximum, biminimum, bimaximumBy, biminimumBy, bisum, biproduct
  , biconcat, biconcatMap, biand, bior, biany, biall, bifind
  ) where

import Control.Applicative
import Data.Foldable
import Data.Monoid (Dual (..), Endo (..))
import Keen.Containers.Map.Tree (Map, foldMapWithKey)

class Bifoldable p where
  bifold :: Monoid m => p m m -> m
  bifoldMap :: Monoid m => (a -> m) -> (b -> m) -> p a b -> m
  bifoldr :: (a -> c -> c) -> (b -> c -> c) -> c -> p a b -> c
  bifoldl :: (c -> a -> c) -> (c -> b -> c) -> c -> p a b -> c
  bifold = bifoldMap id id
  bifoldMap f g = bifoldr (mappend . f) (mappend . g) mempty
  bifoldr f g z both = appEndo (bifoldMap (Endo . f) (Endo . g) both) z
  bifoldl f g z both = appEndo (getDual (bifoldMap (Dual . Endo . flip f) (Dual . Endo . flip g) both)) z

instance Bifoldable Either where bifoldMap f g = either f g
instance Bifoldable Const where bifoldMap f _ (Const a) = f a
instance Bifoldable Map where bifoldMap f g = foldMapWithKey (\key x -> f key <> g x)
instance Bifoldable (,) where bifoldMap f g ~(a, b) = f a <> g b
instance Bifoldable ((,,) x) where bifoldMap f g ~(_, a, b) = f a <> g b
instance Bifoldable ((,,,) x y) where bifoldMap f g ~(_, _, a, b) = f a <> g b
instance Bifoldable ((,,,,) x y z) where bifoldMap f g ~(_, _, _, a, b) = f a <> g b
instance Bifoldable ((,,,,,) w x y z) where bifoldMap f g ~(_, _, _, _, a, b) = f a <> g b
instance Bifoldable ((,,,,,,) v w x y z) where bifoldMap f g ~(_, _, _, _, _, a, b) = f a <> g b

elements :: Bifoldable t => (a -> c) -> (b -> c) -> t a b -> [c]
elements f g = bifoldr ((:) . f) ((:) . g) []

biList :: Bifoldable t => t a a -> [a]
biList = elements id id

bifoldr' :: Bifoldable t => (a -> c -> c) -> (b -> c -> c) -> c -> t a b -> c
bifoldr' f g z = foldr' id z . elements f g

bifoldl' :: Bifoldable t => (c -> a -> c) -> (c -> b -> c) -> c -> t a b -> c
bifoldl' f g z = foldl' (flip id) z . elements (flip f) (flip g)

bifoldrM :: (Bifoldable t, Monad m) => (a -> c -> m c) -> (b -> c -> m c) -> c -> t a b -> m c
bifoldrM f g z = foldrM id z . elements f g

bifoldlM :: (Bifoldable t, Monad m) => (c -> a -> m c) -> (c -> b -> m c) -> c -> t a b -> m c
bifoldlM f g z = foldlM (flip id) z . elements (flip f) (flip g)

bifoldr1, bifoldl1 :: Bifoldable t => (a -> a -> a) -> t a a -> a
bifoldr1 f = foldr1 f . biList
bifoldl1 f = foldl1 f . biList

bitraverse_, bimapM_ :: (Bifoldable t, Applicative f) => (a -> f c) -> (b -> f d) -> t a b -> f ()
bitraverse_ f g = bifoldr ((*>) . f) ((*>) . g) (pure ())
bimapM_ = bitraverse_

bifor_, biforM_ :: (Bifoldable t, Applicative f) => t a b -> (a -> f c) -> (b -> f d) -> f ()
bifor_ both f g = bitraverse_ f g both
biforM_ = bifor_

bisequence_, bisequenceA_ :: (Bifoldable t, Applicative f) => t (f a) (f b) -> f ()
bisequence_ = bitraverse_ id id
bisequenceA_ = bisequence_

biasum, bimsum :: (Bifoldable t, Alternative f) => t (f a) (f a) -> f a
biasum = asum . biList
bimsum = biasum

binull :: Bifoldable t => t a b -> Bool
binull = null . elements (const ()) (const ())

bilength :: Bifoldable t => t a b -> Int
bilength = length . elements (const ()) (const ())

bielem, binotElem :: (Bifoldable t, Eq a) => a -> t a a -> Bool
bielem x = elem x . biList
binotElem x = not . bielem x

bimaximum, biminimum :: (Bifoldable t, Ord a) => t a a -> a
bimaximum = maximum . biList
biminimum = minimum . biList

bimaximumBy, biminimumBy :: Bifoldable t => (a -> a -> Ordering) -> t a a -> a
bimaximumBy order = bifoldr1 (\x y -> if order x y == GT then x else y)
biminimumBy order = bifoldr1 (\x y -> if order x y == GT then y else x)

bisum, biproduct :: (Bifoldable t, Num a) => t a a -> a
bisum = sum . biList
biproduct = product . biList

biconcat :: Bifoldable t => t [a] [a] -> [a]
biconcat = bifold

biconcatMap :: Bifoldable t => (a -> [c]) -> (b -> [c]) -> t a b -> [c]
biconcatMap = bifoldMap

biand, bior :: Bifoldable t => t Bool Bool -> Bool
biand = biall id id
bior = biany id id

biany, biall :: Bifoldable t => (a -> Bool) -> (b -> Bool) -> t a b -> Bool
biany p q = or . elements p q
biall p q = and . elements p q

bifind :: Bifoldable t => (a -> Bool) -> t a a -> Maybe a
bifind p = find p . biList
