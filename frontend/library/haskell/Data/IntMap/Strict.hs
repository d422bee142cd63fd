-- | The maps of "Data.IntMap.Lazy", with operations that evaluate each value before they store it.
module Data.IntMap.Strict (module Data.IntMap.Strict, module Data.IntMap.Lazy) where

import qualified Data.Foldable as Foldable
import Data.IntMap.Lazy hiding
  ( adjust, adjustWithKey, alter, alterF, differenceWith, differenceWithKey, fromAscList, fromAscListWith,
    fromAscListWithKey, fromDistinctAscList, fromList, fromListWith, fromListWithKey, fromSet, insert,
    insertLookupWithKey, insertWith, insertWithKey, intersectionWith, intersectionWithKey, map, mapAccum,
    mapAccumRWithKey, mapAccumWithKey, mapEither, mapEitherWithKey, mapKeysWith, mapMaybe, mapMaybeWithKey,
    mapWithKey, mergeWithKey, singleton, traverseMaybeWithKey, traverseWithKey, unionWith, unionWithKey,
    unionsWith, update, updateLookupWithKey, updateMax, updateMaxWithKey, updateMin, updateMinWithKey,
    updateWithKey
  )
import qualified Data.IntMap.Lazy as Lazy
import Keen.Containers.Common
import Keen.Containers.IntMap.Tree (IntSet)
import qualified Keen.Containers.IntMap.Tree as Tree
import Prelude hiding (map)

singleton :: Key -> a -> IntMap a
singleton key !x = Lazy.singleton key x

insert :: Key -> a -> IntMap a -> IntMap a
insert key !x m = Lazy.insert key x m

insertWith :: (a -> a -> a) -> Key -> a -> IntMap a -> IntMap a
insertWith f key new = Tree.overwrite (\old -> Just $! maybe new (f new) old) key

insertWithKey :: (Key -> a -> a -> a) -> Key -> a -> IntMap a -> IntMap a
insertWithKey f key = insertWith (f key) key

insertLookupWithKey :: (Key -> a -> a -> a) -> Key -> a -> IntMap a -> (Maybe a, IntMap a)
insertLookupWithKey f key new m = strictPair (Lazy.lookup key m) (insertWithKey f key new m)

adjust :: (a -> a) -> Key -> IntMap a -> IntMap a
adjust f = adjustWithKey (const f)

adjustWithKey :: (Key -> a -> a) -> Key -> IntMap a -> IntMap a
adjustWithKey f = Lazy.updateWithKey (\key x -> Just $! f key x)

update :: (a -> Maybe a) -> Key -> IntMap a -> IntMap a
update f = Lazy.update (forceJust . f)

updateWithKey :: (Key -> a -> Maybe a) -> Key -> IntMap a -> IntMap a
updateWithKey f = Lazy.updateWithKey (\key -> forceJust . f key)

updateLookupWithKey :: (Key -> a -> Maybe a) -> Key -> IntMap a -> (Maybe a, IntMap a)
updateLookupWithKey f = Lazy.updateLookupWithKey (\key -> forceJust . f key)

updateMin, updateMax :: (a -> Maybe a) -> IntMap a -> IntMap a
updateMin f = Lazy.updateMin (forceJust . f)
updateMax f = Lazy.updateMax (forceJust . f)

updateMinWithKey, updateMaxWithKey :: (Key -> a -> Maybe a) -> IntMap a -> IntMap a
updateMinWithKey f = Lazy.updateMinWithKey (\key -> forceJust . f key)
updateMaxWithKey f = Lazy.updateMaxWithKey (\key -> forceJust . f key)

alter :: (Maybe a -> Maybe a) -> Key -> IntMap a -> IntMap a
alter f = Lazy.alter (forceJust . f)

alterF :: Functor f => (Maybe a -> f (Maybe a)) -> Key -> IntMap a -> f (IntMap a)
alterF f = Lazy.alterF (fmap forceJust . f)

unionWith :: (a -> a -> a) -> IntMap a -> IntMap a -> IntMap a
unionWith f = unionWithKey (const f)

unionWithKey :: (Key -> a -> a -> a) -> IntMap a -> IntMap a -> IntMap a
unionWithKey f = Tree.unionMaybe (\key x y -> Just $! f key x y)

unionsWith :: Foldable f => (a -> a -> a) -> f (IntMap a) -> IntMap a
unionsWith f = Foldable.foldl' (unionWith f) empty

differenceWith :: (a -> b -> Maybe a) -> IntMap a -> IntMap b -> IntMap a
differenceWith f = differenceWithKey (const f)

differenceWithKey :: (Key -> a -> b -> Maybe a) -> IntMap a -> IntMap b -> IntMap a
differenceWithKey f = mergeWithKey f id (const empty)

intersectionWith :: (a -> b -> c) -> IntMap a -> IntMap b -> IntMap c
intersectionWith f = intersectionWithKey (const f)

intersectionWithKey :: (Key -> a -> b -> c) -> IntMap a -> IntMap b -> IntMap c
intersectionWithKey f = mergeWithKey (\key x y -> Just (f key x y)) (const empty) (const empty)

mergeWithKey ::
  (Key -> a -> b -> Maybe c) -> (IntMap a -> IntMap c) -> (IntMap b -> IntMap c) -> IntMap a -> IntMap b -> IntMap c
mergeWithKey f = Lazy.mergeWithKey (\key x -> forceJust . f key x)

map :: (a -> b) -> IntMap a -> IntMap b
map f = mapWithKey (const f)

mapWithKey :: (Key -> a -> b) -> IntMap a -> IntMap b
mapWithKey = Tree.mapWithKey'

mapMaybe :: (a -> Maybe b) -> IntMap a -> IntMap b
mapMaybe f = Lazy.mapMaybe (forceJust . f)

mapMaybeWithKey :: (Key -> a -> Maybe b) -> IntMap a -> IntMap b
mapMaybeWithKey f = Lazy.mapMaybeWithKey (\key -> forceJust . f key)

mapEither :: (a -> Either b c) -> IntMap a -> (IntMap b, IntMap c)
mapEither f = mapEitherWithKey (const f)

mapEitherWithKey :: (Key -> a -> Either b c) -> IntMap a -> (IntMap b, IntMap c)
mapEitherWithKey f = Lazy.mapEitherWithKey (\key -> either (Left $!) (Right $!) . f key)

mapAccum :: (s -> a -> (s, b)) -> s -> IntMap a -> (s, IntMap b)
mapAccum f start = forceSecond . Lazy.mapAccum f start

mapAccumWithKey, mapAccumRWithKey :: (s -> Key -> a -> (s, b)) -> s -> IntMap a -> (s, IntMap b)
mapAccumWithKey f start = forceSecond . Lazy.mapAccumWithKey f start
mapAccumRWithKey f start = forceSecond . Lazy.mapAccumRWithKey f start

mapKeysWith :: (a -> a -> a) -> (Key -> Key) -> IntMap a -> IntMap a
mapKeysWith combine f m = fromListWith combine [(f key, x) | (key, x) <- toList m]

traverseWithKey :: Applicative f => (Key -> a -> f b) -> IntMap a -> f (IntMap b)
traverseWithKey f = fmap (map id) . Lazy.traverseWithKey f

traverseMaybeWithKey :: Applicative f => (Key -> a -> f (Maybe b)) -> IntMap a -> f (IntMap b)
traverseMaybeWithKey f = Lazy.traverseMaybeWithKey (\key -> fmap forceJust . f key)

fromSet :: (Key -> a) -> IntSet -> IntMap a
fromSet f = map id . Lazy.fromSet f

fromList :: [(Key, a)] -> IntMap a
fromList = Lazy.fromList . forceValues

fromListWith :: (a -> a -> a) -> [(Key, a)] -> IntMap a
fromListWith f = fromListWithKey (const f)

fromListWithKey :: (Key -> a -> a -> a) -> [(Key, a)] -> IntMap a
fromListWithKey f = Foldable.foldl' (\m (key, x) -> insertWithKey f key x m) empty

fromAscList :: [(Key, a)] -> IntMap a
fromAscList = fromAscListWith const

fromAscListWith :: (a -> a -> a) -> [(Key, a)] -> IntMap a
fromAscListWith f = fromAscListWithKey (const f)

fromAscListWithKey :: (Key -> a -> a -> a) -> [(Key, a)] -> IntMap a
fromAscListWithKey f = fromDistinctAscList . combineRuns (\key new old -> Just $! f key new old)

fromDistinctAscList :: [(Key, a)] -> IntMap a
fromDistinctAscList = Lazy.fromDistinctAscList . forceValues
