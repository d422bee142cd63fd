-- | Finite sequences with fast access at both ends, and splitting and joining in logarithmic time.
module Data.Sequence (module Data.Sequence, module Patterns) where

import Control.Applicative (Alternative, Applicative (..))
import qualified Control.Applicative as Applicative
import Control.Monad (MonadPlus)
import Control.Monad.Fix (MonadFix (..), fix)
import Control.Monad.Zip (MonadZip (..))
import Data.Array (Array, Ix)
import Data.Foldable (Foldable (foldl', foldr', toList))
import qualified Data.Foldable as Foldable
import Data.Functor.Identity (Identity (..))
import qualified Data.List as List
import Data.Maybe (listToMaybe)
import Data.String (IsString (..))
import qualified Keen.Builtin.Lists as Exts
import Keen.Containers.Common
import Keen.Containers.FingerTree (Node (Leaf), Split (..), Tree (Nil, Single), View (..))
import qualified Keen.Containers.FingerTree as Tree
import Keen.Containers.FingerTree.Editing
import Keen.Containers.FingerTree.Incremental
import Keen.Containers.NFData
import Keen.Containers.Seq (Seq (Seq), pairedAt)
import Keen.Containers.Seq as Patterns (Seq (Empty, (:<|), (:|>)))
import Keen.Monoid (Semigroup (..))
import Prelude hiding
  ( drop, filter, length, lookup, null, replicate, reverse, scanl, scanl1, scanr, scanr1, splitAt, take, unzip,
    zip, zip3, zipWith, zipWith3
  )

infixr 5 <|, ><, :<
infixl 5 |>, :>

data ViewL a = EmptyL | a :< Seq a
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

data ViewR a = EmptyR | Seq a :> a
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

-- * Building

empty :: Seq a
empty = Seq Nil

singleton :: a -> Seq a
singleton x = Seq (Single (Leaf x))

(<|) :: a -> Seq a -> Seq a
x <| Seq tree = Seq (Tree.cons (Leaf x) tree)

(|>) :: Seq a -> a -> Seq a
Seq tree |> x = Seq (Tree.snoc tree (Leaf x))

(><) :: Seq a -> Seq a -> Seq a
Seq left >< Seq right = Seq (Tree.append left [] right)

fromList :: [a] -> Seq a
fromList xs = Seq (Tree.fromElements xs)

fromFunction :: Int -> (Int -> a) -> Seq a
fromFunction count f
  | count < 0 = error "Data.Sequence.fromFunction called with negative len"
  | otherwise = mapWithIndex (\i _ -> f i) (replicate count ())

fromArray :: Ix i => Array i a -> Seq a
fromArray = fromList . toList

replicate :: Int -> a -> Seq a
replicate count x
  | count < 0 = error "replicate takes a nonnegative integer argument"
  | otherwise = runIdentity (replicateA count (Identity x))

replicateA, replicateM :: Applicative f => Int -> f a -> f (Seq a)
replicateA count action
  | count < 0 = error "replicateA takes a nonnegative integer argument"
  | otherwise = Seq <$> replicated count action
replicateM = replicateA

-- | Doubling shares the two halves, so this takes far less than linear time and space.
cycleTaking :: Int -> Seq a -> Seq a
cycleTaking count xs
  | count <= length xs = take count xs
  | null xs = error "cycleTaking cannot take a positive number of elements from an empty cycle."
  | count - length xs <= length xs = xs >< take (count - length xs) xs
  | otherwise = cycleTaking count (xs >< xs)

iterateN :: Int -> (a -> a) -> a -> Seq a
iterateN count f x
  | count < 0 = error "iterateN takes a nonnegative integer argument"
  | otherwise = fromList (List.take count (iterate f x))

unfoldr :: (b -> Maybe (a, b)) -> b -> Seq a
unfoldr f = fromList . List.unfoldr f

unfoldl :: (b -> Maybe (b, a)) -> b -> Seq a
unfoldl f = go empty
  where
    go !done seed = maybe done (\(next, x) -> go (x <| done) next) (f seed)

-- * Taking apart

null :: Seq a -> Bool
null (Seq Nil) = True
null _ = False

length :: Seq a -> Int
length (Seq tree) = Tree.size tree

viewl :: Seq a -> ViewL a
viewl (Seq tree) = case Tree.viewFront tree of
  View (Leaf x) rest -> x :< Seq rest
  _ -> EmptyL

viewr :: Seq a -> ViewR a
viewr (Seq tree) = case Tree.viewBack tree of
  View (Leaf x) rest -> Seq rest :> x
  _ -> EmptyR

-- * Positions

lookup :: Int -> Seq a -> Maybe a
lookup i (Seq tree)
  | 0 <= i && i < Tree.size tree, Leaf x <- Tree.leafAt i tree = Just x
  | otherwise = Nothing

(!?) :: Seq a -> Int -> Maybe a
xs !? i = lookup i xs

index :: Seq a -> Int -> a
index xs i = orFail ("index out of bounds in call to: Data.Sequence.index " ++ show i) (lookup i xs)

update :: Int -> a -> Seq a -> Seq a
update i x xs@(Seq tree) = if 0 <= i && i < length xs then Seq (Tree.adjust (const (Leaf x)) i tree) else xs

adjust, adjust' :: (a -> a) -> Int -> Seq a -> Seq a
adjust f i xs = maybe xs (\x -> update i (f x) xs) (lookup i xs)
adjust' f i xs = maybe xs (\x -> (update i $! f x) xs) (lookup i xs)

take, drop :: Int -> Seq a -> Seq a
take count = fst . splitAt count
drop count = snd . splitAt count

splitAt :: Int -> Seq a -> (Seq a, Seq a)
splitAt i xs@(Seq tree)
  | i <= 0 = (empty, xs)
  | i >= length xs = (xs, empty)
  | Split before item after <- Tree.split i tree = (Seq before, Seq (Tree.cons item after))

insertAt :: Int -> a -> Seq a -> Seq a
insertAt i x xs@(Seq tree) = if max 0 i < length xs then Seq (insertBefore (Leaf x) (max 0 i) tree) else xs |> x

deleteAt :: Int -> Seq a -> Seq a
deleteAt i xs@(Seq tree) = if 0 <= i && i < length xs then Seq (deleteFrom i tree) else xs

-- * Parts

tails, inits :: Seq a -> Seq (Seq a)
tails (Seq tree) = Seq (suffixes (Leaf . Seq) tree) |> empty
inits xs = reverse (fmap reverse (tails (reverse xs)))

chunksOf :: Int -> Seq a -> Seq (Seq a)
chunksOf width xs
  | null xs = empty
  | width <= 0 = error "chunksOf: A non-empty sequence can only be broken up into positively-sized chunks."
  | Seq shape <- replicate ((length xs - 1) `quot` width + 1) () = Seq (mapNarrowing narrow chunk (0, xs) shape)
  where
    narrow first final (start, part) =
      let rest = drop ((first - start) * width) part
       in (first, if final - first < length rest `quot` width then take ((final - first + 1) * width) rest else rest)
    chunk _ (_, part) () = part

takeWhileL, takeWhileR, dropWhileL, dropWhileR, filter :: (a -> Bool) -> Seq a -> Seq a
takeWhileL test = fst . spanl test
takeWhileR test = fst . spanr test
dropWhileL test = snd . spanl test
dropWhileR test = snd . spanr test
filter keep = foldl' (\done x -> if keep x then done |> x else done) empty

spanl, spanr, breakl, breakr, partition :: (a -> Bool) -> Seq a -> (Seq a, Seq a)
spanl test = breakl (not . test)
spanr test = breakr (not . test)
breakl test xs = maybe (xs, empty) (`splitAt` xs) (findIndexL test xs)
breakr test xs = maybe (xs, empty) (\i -> (drop (i + 1) xs, take (i + 1) xs)) (findIndexR test xs)
partition test = foldl' (\(yes, no) x -> if test x then strictPair (yes |> x) no else strictPair yes (no |> x)) (empty, empty)

-- * Searching

elemIndexL, elemIndexR :: Eq a => a -> Seq a -> Maybe Int
elemIndexL x = findIndexL (x ==)
elemIndexR x = findIndexR (x ==)

elemIndicesL, elemIndicesR :: Eq a => a -> Seq a -> [Int]
elemIndicesL x = findIndicesL (x ==)
elemIndicesR x = findIndicesR (x ==)

findIndexL, findIndexR :: (a -> Bool) -> Seq a -> Maybe Int
findIndexL test = listToMaybe . findIndicesL test
findIndexR test = listToMaybe . findIndicesR test

findIndicesL, findIndicesR :: (a -> Bool) -> Seq a -> [Int]
findIndicesL test = List.findIndices test . toList
findIndicesR test xs = [length xs - 1 - i | i <- findIndicesL test (reverse xs)]

-- * Sorting

sort, unstableSort :: Ord a => Seq a -> Seq a
sort = sortBy compare
unstableSort = sort

sortBy, unstableSortBy :: (a -> a -> Ordering) -> Seq a -> Seq a
sortBy order = fromList . List.sortBy order . toList
unstableSortBy = sortBy

sortOn, unstableSortOn :: Ord b => (a -> b) -> Seq a -> Seq a
sortOn key = fromList . List.sortOn key . toList
unstableSortOn = sortOn

-- * Traversals

reverse :: Seq a -> Seq a
reverse (Seq tree) = Seq (Tree.mirror tree)

intersperse :: a -> Seq a -> Seq a
intersperse separator xs
  | null xs = xs
  | otherwise = pairedAt (`quot` 2) (\i () x -> if even i then x else separator) (replicate (2 * length xs - 1) ()) xs

mapWithIndex :: (Int -> a -> b) -> Seq a -> Seq b
mapWithIndex f (Seq tree) = Seq (Tree.mapFrom f 0 tree)

traverseWithIndex :: Applicative f => (Int -> a -> f b) -> Seq a -> f (Seq b)
traverseWithIndex f = sequenceA . mapWithIndex f

foldMapWithIndex :: Monoid m => (Int -> a -> m) -> Seq a -> m
foldMapWithIndex f = Foldable.fold . mapWithIndex f

foldlWithIndex :: (b -> Int -> a -> b) -> b -> Seq a -> b
foldlWithIndex f start = foldl (uncurry . f) start . mapWithIndex (,)

foldrWithIndex :: (Int -> a -> b -> b) -> b -> Seq a -> b
foldrWithIndex f end = foldr (uncurry f) end . mapWithIndex (,)

scanl :: (b -> a -> b) -> b -> Seq a -> Seq b
scanl f start = fromList . List.scanl f start . toList

scanr :: (a -> b -> b) -> b -> Seq a -> Seq b
scanr f end = reverse . scanl (flip f) end . reverse

scanl1, scanr1 :: (a -> a -> a) -> Seq a -> Seq a
scanl1 f xs = case viewl xs of
  x :< rest -> scanl f x rest
  EmptyL -> error "scanl1 takes a nonempty sequence as an argument"
scanr1 f xs = case viewr xs of
  rest :> x -> scanr f x rest
  EmptyR -> error "scanr1 takes a nonempty sequence as an argument"

zip :: Seq a -> Seq b -> Seq (a, b)
zip = zipWith (,)

zip3 :: Seq a -> Seq b -> Seq c -> Seq (a, b, c)
zip3 = zipWith3 (,,)

zip4 :: Seq a -> Seq b -> Seq c -> Seq d -> Seq (a, b, c, d)
zip4 = zipWith4 (,,,)

zipWith :: (a -> b -> c) -> Seq a -> Seq b -> Seq c
zipWith f xs ys = pairedAt id (const f) (take (length ys) xs) ys

zipWith3 :: (a -> b -> c -> d) -> Seq a -> Seq b -> Seq c -> Seq d
zipWith3 f xs ys = zipWith id (zipWith f xs ys)

zipWith4 :: (a -> b -> c -> d -> e) -> Seq a -> Seq b -> Seq c -> Seq d -> Seq e
zipWith4 f xs ys zs = zipWith id (zipWith3 f xs ys zs)

unzip :: Seq (a, b) -> (Seq a, Seq b)
unzip pairs = (fmap fst pairs, fmap snd pairs)

unzipWith :: (a -> (b, c)) -> Seq a -> (Seq b, Seq c)
unzipWith f = unzip . fmap f

instance Eq a => Eq (Seq a) where
  xs == ys = length xs == length ys && toList xs == toList ys

instance Ord a => Ord (Seq a) where
  compare xs ys = compare (toList xs) (toList ys)

instance Show a => Show (Seq a) where
  showsPrec precedence = showsFromList precedence . toList

instance Read a => Read (Seq a) where
  readsPrec = readsFromList fromList

instance IsString (Seq Char) where
  fromString = fromList

instance Semigroup (Seq a) where
  (<>) = (><)
  stimes count xs = cycleTaking (fromIntegral count * length xs) xs

instance Monoid (Seq a) where
  mempty = empty

instance Functor Seq where
  fmap f = mapWithIndex (const f)
  x <$ xs = replicate (length xs) x

instance Foldable Seq where
  foldr f end (Seq tree) = Tree.foldRight f end tree
  foldl' f start (Seq tree) = Tree.foldLeft' f start tree
  foldl f start = foldr (flip f) start . reverse
  foldr' f end = foldl' (flip f) end . reverse
  length = length
  null = null
  sum = foldl' (+) 0
  product = foldl' (*) 1

instance Traversable Seq where
  traverse f (Seq tree) = Seq <$> Tree.traverseTree f tree

instance Applicative Seq where
  pure = singleton
  liftA2 f xs ys = pairedAt (`quot` length ys) (\_ y x -> f x y) (xs *> ys) xs
  xs *> ys = cycleTaking (length xs * length ys) ys

instance Monad Seq where
  xs >>= f = foldl' (\done x -> done >< f x) empty xs

instance MonadFail Seq where
  fail _ = empty

instance MonadFix Seq where
  mfix f = fromFunction (length (f unfinished)) (\i -> fix (\x -> f x `index` i))
    where
      unfinished = error "mfix for Data.Sequence.Seq applied to strict function."

instance MonadZip Seq where
  mzipWith = zipWith
  munzip = unzip

instance Alternative Seq where
  empty = empty
  (<|>) = (><)

instance MonadPlus Seq

instance NFData a => NFData (Seq a) where
  rnf = rnfElements

instance Exts.IsList (Seq a) where
  type Item (Seq a) = a
  fromList = fromList
  toList = toList
