-- | The functions of "Data.Foldable" at the type of lists.
module Keen.List.Monomorphic where

import qualified Data.Foldable as Any
import Prelude (Bool, Eq, Int, Maybe, Num, Ord, Ordering)

infix 4 `elem`, `notElem`

all, any :: (a -> Bool) -> [a] -> Bool
all = Any.all
any = Any.any

and, or :: [Bool] -> Bool
and = Any.and
or = Any.or

concat :: [[a]] -> [a]
concat = Any.concat

concatMap :: (a -> [b]) -> [a] -> [b]
concatMap = Any.concatMap

elem, notElem :: Eq a => a -> [a] -> Bool
elem = Any.elem
notElem = Any.notElem

find :: (a -> Bool) -> [a] -> Maybe a
find = Any.find

foldl, foldl' :: (b -> a -> b) -> b -> [a] -> b
foldl = Any.foldl
foldl' = Any.foldl'

foldr :: (a -> b -> b) -> b -> [a] -> b
foldr = Any.foldr

foldl1, foldr1 :: (a -> a -> a) -> [a] -> a
foldl1 = Any.foldl1
foldr1 = Any.foldr1

length :: [a] -> Int
length = Any.length

null :: [a] -> Bool
null = Any.null

maximum, minimum :: Ord a => [a] -> a
maximum = Any.maximum
minimum = Any.minimum

maximumBy, minimumBy :: (a -> a -> Ordering) -> [a] -> a
maximumBy = Any.maximumBy
minimumBy = Any.minimumBy

sum, product :: Num a => [a] -> a
sum = Any.sum
product = Any.product
