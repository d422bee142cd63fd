-- | The operations that a 'Map' has and an @IntMap@ lacks, most of which use the sizes in its nodes.
module Keen.Containers.Map.Indexed where

import Keen.Containers.Common
import Keen.Containers.Map.Tree
import Prelude hiding (drop, splitAt, take)

lookupIndex :: Ord k => k -> Map k a -> Maybe Int
lookupIndex !key = go 0
  where
    go !_ Tip = Nothing
    go before (Bin _ k _ left right) = case compare key k of
      LT -> go before left
      GT -> go (before + size left + 1) right
      EQ -> Just $! before + size left

findIndex :: Ord k => k -> Map k a -> Int
findIndex key = orFail "Map.findIndex: element is not in the map" . lookupIndex key

elemAt :: Int -> Map k a -> (k, a)
elemAt !_ Tip = error "Map.elemAt: index out of range"
elemAt i (Bin _ key x left right) = case compare i (size left) of
  LT -> elemAt i left
  GT -> elemAt (i - size left - 1) right
  EQ -> (key, x)

updateAt :: (k -> a -> Maybe a) -> Int -> Map k a -> Map k a
updateAt _ !_ Tip = error "Map.updateAt: index out of range"
updateAt f i (Bin _ key x left right) = case compare i (size left) of
  LT -> balanceRight key x (updateAt f i left) right
  GT -> balanceLeft key x left (updateAt f (i - size left - 1) right)
  EQ -> linkMaybe key (f key x) left right

deleteAt :: Int -> Map k a -> Map k a
deleteAt i m
  | i < 0 || i >= size m = error "Map.deleteAt: index out of range"
  | otherwise = updateAt (\_ _ -> Nothing) i m

take :: Int -> Map k a -> Map k a
take count (Bin n key x left right)
  | count <= size left = take count left
  | count < n = link key x left (take (count - size left - 1) right)
take _ m = m

drop :: Int -> Map k a -> Map k a
drop count (Bin _ key x left right)
  | count > size left = drop (count - size left - 1) right
  | count > 0 = link key x (drop count left) right
drop _ m = m

splitAt :: Int -> Map k a -> (Map k a, Map k a)
splitAt count m = strictPair (take count m) (drop count m)

takeWhileAntitone :: (k -> Bool) -> Map k a -> Map k a
takeWhileAntitone _ Tip = Tip
takeWhileAntitone passes (Bin _ key x left right)
  | passes key = link key x left (takeWhileAntitone passes right)
  | otherwise = takeWhileAntitone passes left

dropWhileAntitone :: (k -> Bool) -> Map k a -> Map k a
dropWhileAntitone _ Tip = Tip
dropWhileAntitone passes (Bin _ key x left right)
  | passes key = dropWhileAntitone passes right
  | otherwise = link key x (dropWhileAntitone passes left) right

spanAntitone :: (k -> Bool) -> Map k a -> (Map k a, Map k a)
spanAntitone passes m = strictPair (takeWhileAntitone passes m) (dropWhileAntitone passes m)

fromDescList :: Eq k => [(k, a)] -> Map k a
fromDescList = fromDescListWith const

fromDescListWith :: Eq k => (a -> a -> a) -> [(k, a)] -> Map k a
fromDescListWith f = fromDescListWithKey (const f)

fromDescListWithKey :: Eq k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromDescListWithKey f = fromDistinctDescList . combineRuns (\key new old -> Just (f key new old))

fromDistinctDescList :: [(k, a)] -> Map k a
fromDistinctDescList = fromDistinctAscList . reverse

-- | Whether the keys are in order and the tree is in balance.
valid :: Ord k => Map k a -> Bool
valid m = and (zipWith (<) keys (tail keys)) && balanced m
  where
    keys = foldrWithKey (\key _ rest -> key : rest) [] m
    balanced Tip = True
    balanced (Bin n _ _ left right) =
      let (l, r) = (size left, size right)
       in n == l + r + 1 && (l + r <= 1 || not (max l r `outweighs` min l r)) && balanced left && balanced right
