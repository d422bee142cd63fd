{-# NEWER filterKeys, symmetricDifference, takeWhileAntitone, dropWhileAntitone, spanAntitone #-}
-- | Finite maps from 'Int' that evaluate their keys but not their values.
module Data.IntMap.Lazy (module Data.IntMap.Lazy, module Core) where

import qualified Data.Foldable as Foldable
import Data.Maybe (fromMaybe, isJust)
import Data.Traversable (mapAccumL, mapAccumR)
import qualified Keen.Builtin.Lists as Exts
import Keen.Containers.Common
import qualified Keen.Containers.IntSet as IntSet
import Keen.Containers.IntMap.Tree (IntMap (Nil), IntSet)
import qualified Keen.Containers.IntMap.Tree as Tree
import Keen.Containers.IntMap.Tree as Core
  ( IntMap, Key, delete, deleteMax, deleteMin, disjoint, foldMapWithKey, foldlWithKey, foldlWithKey',
    foldrWithKey, foldrWithKey', fromDistinctAscList, fromList, insert, isSubmapOfBy, lookup, lookupMax,
    lookupMin, mapKeysMonotonic, mapMaybeWithKey, mapWithKey, mergeWithKey, singleton, size, splitLookup,
    splitRoot, traverseMaybeWithKey, traverseWithKey, updateMaxWithKey, updateMinWithKey
  )
import Keen.Containers.NFData
import Keen.Monoid (Semigroup (..), stimesIdempotentMonoid)
import Prelude hiding (filter, foldl, foldl', foldr, lookup, map, null)

infixl 9 !, !?, \\

empty :: IntMap a
empty = Nil

null :: IntMap a -> Bool
null Nil = True
null _ = False

-- * Lookup

(!) :: IntMap a -> Key -> a
m ! key = orFail ("IntMap.!: key " ++ show key ++ " is not an element of the map") (lookup key m)

(!?) :: IntMap a -> Key -> Maybe a
m !? key = lookup key m

member :: Key -> IntMap a -> Bool
member key = isJust . lookup key

notMember :: Key -> IntMap a -> Bool
notMember key = not . member key

findWithDefault :: a -> Key -> IntMap a -> a
findWithDefault fallback key = fromMaybe fallback . lookup key

lookupLT, lookupLE, lookupGT, lookupGE :: Key -> IntMap a -> Maybe (Key, a)
lookupLT !key m = Tree.lastWhere (< key) m
lookupLE !key m = Tree.lastWhere (<= key) m
lookupGT !key m = Tree.firstWhere (> key) m
lookupGE !key m = Tree.firstWhere (>= key) m

-- * Changing one entry

insertWith :: (a -> a -> a) -> Key -> a -> IntMap a -> IntMap a
insertWith f key new = Tree.overwrite (maybe (Just new) (Just . f new)) key

insertWithKey :: (Key -> a -> a -> a) -> Key -> a -> IntMap a -> IntMap a
insertWithKey f key = insertWith (f key) key

insertLookupWithKey :: (Key -> a -> a -> a) -> Key -> a -> IntMap a -> (Maybe a, IntMap a)
insertLookupWithKey f key new m = strictPair (lookup key m) (insertWithKey f key new m)

adjust :: (a -> a) -> Key -> IntMap a -> IntMap a
adjust f = adjustWithKey (const f)

adjustWithKey :: (Key -> a -> a) -> Key -> IntMap a -> IntMap a
adjustWithKey f = updateWithKey (\key x -> Just (f key x))

update :: (a -> Maybe a) -> Key -> IntMap a -> IntMap a
update f = updateWithKey (const f)

updateWithKey :: (Key -> a -> Maybe a) -> Key -> IntMap a -> IntMap a
updateWithKey f = Tree.alterWithKey (\key old -> old >>= f key)

-- | Gives the old value.
updateLookupWithKey :: (Key -> a -> Maybe a) -> Key -> IntMap a -> (Maybe a, IntMap a)
updateLookupWithKey f key m = strictPair (lookup key m) (updateWithKey f key m)

alter :: (Maybe a -> Maybe a) -> Key -> IntMap a -> IntMap a
alter f = Tree.alterWithKey (const f)

alterF :: Functor f => (Maybe a -> f (Maybe a)) -> Key -> IntMap a -> f (IntMap a)
alterF f key m = (\new -> alter (const new) key m) <$> f (lookup key m)

-- * The least and the greatest entry

findMin, findMax :: IntMap a -> (Key, a)
findMin = orFail "findMin: empty map has no minimal element" . lookupMin
findMax = orFail "findMax: empty map has no maximal element" . lookupMax

minView, maxView :: IntMap a -> Maybe (a, IntMap a)
minView m = lookupMin m >>= \(_, x) -> Just (x, deleteMin m)
maxView m = lookupMax m >>= \(_, x) -> Just (x, deleteMax m)

minViewWithKey, maxViewWithKey :: IntMap a -> Maybe ((Key, a), IntMap a)
minViewWithKey m = lookupMin m >>= \entry -> Just (entry, deleteMin m)
maxViewWithKey m = lookupMax m >>= \entry -> Just (entry, deleteMax m)

deleteFindMin, deleteFindMax :: IntMap a -> ((Key, a), IntMap a)
deleteFindMin = fromMaybe (error "deleteFindMin: empty map has no minimal element", Nil) . minViewWithKey
deleteFindMax = fromMaybe (error "deleteFindMax: empty map has no maximal element", Nil) . maxViewWithKey

updateMin, updateMax :: (a -> Maybe a) -> IntMap a -> IntMap a
updateMin f = updateMinWithKey (const f)
updateMax f = updateMaxWithKey (const f)

-- * Two maps

union :: IntMap a -> IntMap a -> IntMap a
union = Tree.unionMaybe (\_ x _ -> Just x)

unionWith :: (a -> a -> a) -> IntMap a -> IntMap a -> IntMap a
unionWith f = unionWithKey (const f)

unionWithKey :: (Key -> a -> a -> a) -> IntMap a -> IntMap a -> IntMap a
unionWithKey f = Tree.unionMaybe (\key x y -> Just (f key x y))

unions :: Foldable f => f (IntMap a) -> IntMap a
unions = Foldable.foldl' union empty

unionsWith :: Foldable f => (a -> a -> a) -> f (IntMap a) -> IntMap a
unionsWith f = Foldable.foldl' (unionWith f) empty

difference, (\\) :: IntMap a -> IntMap b -> IntMap a
difference = differenceWith (\_ _ -> Nothing)
(\\) = difference

symmetricDifference :: IntMap a -> IntMap a -> IntMap a
symmetricDifference = mergeWithKey (\_ _ _ -> Nothing) id id

differenceWith :: (a -> b -> Maybe a) -> IntMap a -> IntMap b -> IntMap a
differenceWith f = differenceWithKey (const f)

differenceWithKey :: (Key -> a -> b -> Maybe a) -> IntMap a -> IntMap b -> IntMap a
differenceWithKey f = mergeWithKey f id (const empty)

intersection :: IntMap a -> IntMap b -> IntMap a
intersection = mergeWithKey (\_ x _ -> Just x) (const empty) (const empty)

intersectionWith :: (a -> b -> c) -> IntMap a -> IntMap b -> IntMap c
intersectionWith f = intersectionWithKey (const f)

intersectionWithKey :: (Key -> a -> b -> c) -> IntMap a -> IntMap b -> IntMap c
intersectionWithKey f = mergeWithKey (\key x y -> Just (f key x y)) (const empty) (const empty)

compose :: IntMap c -> IntMap Int -> IntMap c
compose second !first = if null second then empty else mapMaybe (second !?) first

isSubmapOf, isProperSubmapOf :: Eq a => IntMap a -> IntMap a -> Bool
isSubmapOf = isSubmapOfBy (==)
isProperSubmapOf = isProperSubmapOfBy (==)

isProperSubmapOfBy :: (a -> b -> Bool) -> IntMap a -> IntMap b -> Bool
isProperSubmapOfBy agree first second = size first < size second && isSubmapOfBy agree first second

-- * Sets of keys

keysSet :: IntMap a -> IntSet
keysSet = IntSet.fromList . keys

fromSet :: (Key -> a) -> IntSet -> IntMap a
fromSet f set = fromList [(key, f key) | key <- IntSet.toList set]

restrictKeys, withoutKeys :: IntMap a -> IntSet -> IntMap a
restrictKeys = IntSet.selectKeys (const empty) id
withoutKeys = IntSet.selectKeys id not

-- * Mapping and filtering

map :: (a -> b) -> IntMap a -> IntMap b
map f = mapWithKey (const f)

mapMaybe :: (a -> Maybe b) -> IntMap a -> IntMap b
mapMaybe f = mapMaybeWithKey (const f)

mapEither :: (a -> Either b c) -> IntMap a -> (IntMap b, IntMap c)
mapEither f = mapEitherWithKey (const f)

mapEitherWithKey :: (Key -> a -> Either b c) -> IntMap a -> (IntMap b, IntMap c)
mapEitherWithKey f m = strictPair (mapMaybe (either Just (const Nothing)) sides) (mapMaybe (either (const Nothing) Just) sides)
  where
    sides = Tree.mapWithKey' f m

mapAccum :: (s -> a -> (s, b)) -> s -> IntMap a -> (s, IntMap b)
mapAccum = mapAccumL

mapAccumWithKey, mapAccumRWithKey :: (s -> Key -> a -> (s, b)) -> s -> IntMap a -> (s, IntMap b)
mapAccumWithKey f start = mapAccumL (uncurry . f) start . Tree.mapWithKey' (,)
mapAccumRWithKey f start = mapAccumR (uncurry . f) start . Tree.mapWithKey' (,)

mapKeys :: (Key -> Key) -> IntMap a -> IntMap a
mapKeys f m = fromList [(f key, x) | (key, x) <- toList m]

mapKeysWith :: (a -> a -> a) -> (Key -> Key) -> IntMap a -> IntMap a
mapKeysWith combine f m = fromListWith combine [(f key, x) | (key, x) <- toList m]

filter :: (a -> Bool) -> IntMap a -> IntMap a
filter keep = filterWithKey (const keep)

filterKeys :: (Key -> Bool) -> IntMap a -> IntMap a
filterKeys keep = filterWithKey (\key _ -> keep key)

filterWithKey :: (Key -> a -> Bool) -> IntMap a -> IntMap a
filterWithKey keep = mapMaybeWithKey (\key x -> keepIf (keep key x) x)

partition :: (a -> Bool) -> IntMap a -> (IntMap a, IntMap a)
partition test = partitionWithKey (const test)

partitionWithKey :: (Key -> a -> Bool) -> IntMap a -> (IntMap a, IntMap a)
partitionWithKey test = mapEitherWithKey (\key x -> if test key x then Left x else Right x)

takeWhileAntitone, dropWhileAntitone :: (Key -> Bool) -> IntMap a -> IntMap a
takeWhileAntitone passes = fst . spanAntitone passes
dropWhileAntitone passes = snd . spanAntitone passes

spanAntitone :: (Key -> Bool) -> IntMap a -> (IntMap a, IntMap a)
spanAntitone passes m = case Tree.firstWhere (not . passes) m of
  Nothing -> (m, Nil)
  Just (key, x) | (below, above) <- split key m -> strictPair below (insert key x above)

split :: Key -> IntMap a -> (IntMap a, IntMap a)
split _ Nil = (Nil, Nil)
split key m = case splitLookup key m of (below, _, above) -> (below, above)

-- * Folds and lists

foldr, foldr' :: (a -> b -> b) -> b -> IntMap a -> b
foldr f = foldrWithKey (const f)
foldr' f = foldrWithKey' (const f)

foldl, foldl' :: (b -> a -> b) -> b -> IntMap a -> b
foldl f = foldlWithKey (\before _ x -> f before x)
foldl' f = foldlWithKey' (\before _ x -> f before x)

elems :: IntMap a -> [a]
elems = foldr (:) []

keys :: IntMap a -> [Key]
keys = foldrWithKey (\key _ rest -> key : rest) []

toList, assocs, toAscList, toDescList :: IntMap a -> [(Key, a)]
toList = foldrWithKey (\key x rest -> (key, x) : rest) []
assocs = toList
toAscList = toList
toDescList = foldlWithKey (\rest key x -> (key, x) : rest) []

fromListWith :: (a -> a -> a) -> [(Key, a)] -> IntMap a
fromListWith f = fromListWithKey (const f)

fromListWithKey :: (Key -> a -> a -> a) -> [(Key, a)] -> IntMap a
fromListWithKey f = Foldable.foldl' (\m (key, x) -> insertWithKey f key x m) empty

fromAscList :: [(Key, a)] -> IntMap a
fromAscList = fromDistinctAscList . combineRuns (\_ new _ -> Just new)

fromAscListWith :: (a -> a -> a) -> [(Key, a)] -> IntMap a
fromAscListWith f = fromAscListWithKey (const f)

fromAscListWithKey :: (Key -> a -> a -> a) -> [(Key, a)] -> IntMap a
fromAscListWithKey f = fromDistinctAscList . combineRuns (\key new old -> Just (f key new old))

instance Eq a => Eq (IntMap a) where
  first == second = toList first == toList second

instance Ord a => Ord (IntMap a) where
  compare first second = compare (toList first) (toList second)

instance Show a => Show (IntMap a) where
  showsPrec precedence = showsFromList precedence . toList

instance Read a => Read (IntMap a) where
  readsPrec = readsFromList fromList

instance Semigroup (IntMap a) where
  (<>) = union
  stimes = stimesIdempotentMonoid

instance Monoid (IntMap a) where
  mempty = empty
  mconcat = unions

instance Functor IntMap where
  fmap = map

instance Foldable IntMap where
  foldMap f = foldMapWithKey (const f)
  foldr = foldr
  foldr' = foldr'
  foldl = foldl
  foldl' = foldl'
  length = size
  null = null
  sum = foldl' (+) 0
  product = foldl' (*) 1
  maximum = maybe (error "Data.Foldable.maximum (for Data.IntMap): empty map") (uncurry (foldl' max)) . minView
  minimum = maybe (error "Data.Foldable.minimum (for Data.IntMap): empty map") (uncurry (foldl' min)) . minView

instance Traversable IntMap where
  traverse f = traverseWithKey (const f)

instance NFData a => NFData (IntMap a) where
  rnf = rnfElements

instance Exts.IsList (IntMap a) where
  type Item (IntMap a) = (Key, a)
  fromList = fromList
  toList = toList
