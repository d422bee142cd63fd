-- | Removing repeats from a list without comparing every pair.
module Data.Containers.ListUtils (nubOrd, nubOrdOn, nubInt, nubIntOn) where

import qualified Data.IntSet as IntSet
import qualified Data.Set as Set

nubOrd :: Ord a => [a] -> [a]
nubOrd = nubOrdOn id

nubOrdOn :: Ord b => (a -> b) -> [a] -> [a]
nubOrdOn = unseen Set.member Set.insert Set.empty

nubInt :: [Int] -> [Int]
nubInt = nubIntOn id

nubIntOn :: (a -> Int) -> [a] -> [a]
nubIntOn = unseen IntSet.member IntSet.insert IntSet.empty

unseen :: (b -> set -> Bool) -> (b -> set -> set) -> set -> (a -> b) -> [a] -> [a]
unseen member insert start keyOf = go start
  where
    go _ [] = []
    go seen (x : rest) = let key = keyOf x in if member key seen then go seen rest else x : go (insert key seen) rest
