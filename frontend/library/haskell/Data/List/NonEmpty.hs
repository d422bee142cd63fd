{-# NEWER singleton, append, appendList, prependList, sortOn, inits1, tails1, permutations, permutations1, compareLength
    #-}
module Data.List.NonEmpty (module Data.List.NonEmpty, NonEmpty (..)) where

import Control.Applicative (Alternative (many), liftA2)
import qualified Data.Foldable as Foldable
import Data.Function (on)
import qualified Data.List as List
import Data.Ord (comparing)
import Keen.Builtin (NonEmpty (..))
import Prelude hiding
  ( break, cycle, drop, dropWhile, filter, head, init, iterate, last, length, map, repeat, reverse, scanl, scanl1,
    scanr, scanr1, span, splitAt, tail, take, takeWhile, unzip, zip, zipWith, (!!)
  )

infixr 5 <|
infixl 9 !!

nonEmpty :: [a] -> Maybe (NonEmpty a)
nonEmpty [] = Nothing
nonEmpty (x : xs) = Just (x :| xs)

fromList :: [a] -> NonEmpty a
fromList [] = errorWithoutStackTrace "NonEmpty.fromList: empty list"
fromList (x : xs) = x :| xs

toList :: NonEmpty a -> [a]
toList ~(x :| xs) = x : xs

singleton, repeat :: a -> NonEmpty a
singleton x = x :| []
repeat x = x :| List.repeat x

(<|), cons, intersperse :: a -> NonEmpty a -> NonEmpty a
x <| xs = x :| toList xs
cons = (<|)
intersperse separator ~(x :| xs) = x :| concatMap (\y -> [separator, y]) xs

uncons :: NonEmpty a -> (a, Maybe (NonEmpty a))
uncons ~(x :| xs) = (x, nonEmpty xs)

head, last :: NonEmpty a -> a
head (x :| _) = x
last = List.last . toList

tail, init :: NonEmpty a -> [a]
tail (_ :| xs) = xs
init = List.init . toList

length :: NonEmpty a -> Int
length (_ :| xs) = 1 + List.length xs

(!!) :: NonEmpty a -> Int -> a
xs !! i = if i < 0 then errorWithoutStackTrace "NonEmpty.!! negative argument" else toList xs List.!! i

xor :: NonEmpty Bool -> Bool
xor = foldr1 (/=)

map :: (a -> b) -> NonEmpty a -> NonEmpty b
map f ~(x :| xs) = f x :| fmap f xs

reverse, cycle :: NonEmpty a -> NonEmpty a
reverse = fromList . List.reverse . toList
cycle = fromList . List.cycle . toList

transpose :: NonEmpty (NonEmpty a) -> NonEmpty (NonEmpty a)
transpose = fmap fromList . fromList . List.transpose . toList . fmap toList

inits, tails :: Foldable f => f a -> NonEmpty [a]
inits = fromList . List.inits . Foldable.toList
tails = fromList . List.tails . Foldable.toList

scanl :: Foldable f => (b -> a -> b) -> b -> f a -> NonEmpty b
scanl f start = fromList . List.scanl f start . Foldable.toList

scanr :: Foldable f => (a -> b -> b) -> b -> f a -> NonEmpty b
scanr f end = fromList . List.scanr f end . Foldable.toList

scanl1, scanr1 :: (a -> a -> a) -> NonEmpty a -> NonEmpty a
scanl1 f = fromList . List.scanl1 f . toList
scanr1 f = fromList . List.scanr1 f . toList

iterate :: (a -> a) -> a -> NonEmpty a
iterate f = fromList . List.iterate f

unfoldr, unfold :: (a -> (b, Maybe a)) -> a -> NonEmpty b
unfoldr f seed = case f seed of (x, next) -> x :| maybe [] (toList . unfoldr f) next
unfold = unfoldr

some1 :: Alternative f => f a -> f (NonEmpty a)
some1 item = liftA2 (:|) item (many item)

insert :: (Foldable f, Ord a) => a -> f a -> NonEmpty a
insert x = fromList . List.insert x . foldr (:) []

sort :: Ord a => NonEmpty a -> NonEmpty a
sort = sortBy compare

sortBy :: (a -> a -> Ordering) -> NonEmpty a -> NonEmpty a
sortBy order = fromList . List.sortBy order . toList

sortWith :: Ord b => (a -> b) -> NonEmpty a -> NonEmpty a
sortWith = sortBy . comparing

take, drop :: Int -> NonEmpty a -> [a]
take count = List.take count . toList
drop count = List.drop count . toList

splitAt :: Int -> NonEmpty a -> ([a], [a])
splitAt count = List.splitAt count . toList

takeWhile, dropWhile, filter :: (a -> Bool) -> NonEmpty a -> [a]
takeWhile test = List.takeWhile test . toList
dropWhile test = List.dropWhile test . toList
filter test = List.filter test . toList

span, break, partition :: (a -> Bool) -> NonEmpty a -> ([a], [a])
span test = List.span test . toList
break test = List.break test . toList
partition test = List.partition test . toList

group :: (Foldable f, Eq a) => f a -> [NonEmpty a]
group = groupBy (==)

groupBy :: Foldable f => (a -> a -> Bool) -> f a -> [NonEmpty a]
groupBy same = fmap fromList . List.groupBy same . Foldable.toList

groupWith :: (Foldable f, Eq b) => (a -> b) -> f a -> [NonEmpty a]
groupWith key = groupBy ((==) `on` key)

groupAllWith :: Ord b => (a -> b) -> [a] -> [NonEmpty a]
groupAllWith key = groupWith key . List.sortBy (comparing key)

group1 :: Eq a => NonEmpty a -> NonEmpty (NonEmpty a)
group1 = groupBy1 (==)

groupBy1 :: (a -> a -> Bool) -> NonEmpty a -> NonEmpty (NonEmpty a)
groupBy1 same = fromList . groupBy same

groupWith1 :: Eq b => (a -> b) -> NonEmpty a -> NonEmpty (NonEmpty a)
groupWith1 key = groupBy1 ((==) `on` key)

groupAllWith1 :: Ord b => (a -> b) -> NonEmpty a -> NonEmpty (NonEmpty a)
groupAllWith1 key = groupWith1 key . sortWith key

isPrefixOf :: Eq a => [a] -> NonEmpty a -> Bool
isPrefixOf prefix = List.isPrefixOf prefix . toList

nub :: Eq a => NonEmpty a -> NonEmpty a
nub = nubBy (==)

nubBy :: (a -> a -> Bool) -> NonEmpty a -> NonEmpty a
nubBy same = fromList . List.nubBy same . toList

zip :: NonEmpty a -> NonEmpty b -> NonEmpty (a, b)
zip = zipWith (,)

zipWith :: (a -> b -> c) -> NonEmpty a -> NonEmpty b -> NonEmpty c
zipWith f ~(x :| xs) ~(y :| ys) = f x y :| List.zipWith f xs ys

unzip :: Functor f => f (a, b) -> (f a, f b)
unzip pairs = (fst <$> pairs, snd <$> pairs)

append :: NonEmpty a -> NonEmpty a -> NonEmpty a
append = (<>)

appendList :: NonEmpty a -> [a] -> NonEmpty a
appendList (x :| xs) ys = x :| xs ++ ys

prependList :: [a] -> NonEmpty a -> NonEmpty a
prependList xs ys = maybe ys (<> ys) (nonEmpty xs)

sortOn :: Ord b => (a -> b) -> NonEmpty a -> NonEmpty a
sortOn key = fromList . List.sortOn key . toList

inits1, tails1, permutations1 :: NonEmpty a -> NonEmpty (NonEmpty a)
inits1 = fromList . List.inits1 . toList
tails1 = fromList . List.tails1 . toList
permutations1 = fmap fromList . permutations . toList

permutations :: [a] -> NonEmpty [a]
permutations = fromList . List.permutations

compareLength :: NonEmpty a -> Int -> Ordering
compareLength = List.compareLength . toList
