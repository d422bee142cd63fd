-- | Merging two maps, with a tactic for the keys of each alone and one for those of both.
module Data.Map.Merge.Lazy (module Data.Map.Merge.Lazy, module Tactics) where

import Control.Applicative (liftA3)
import Data.Functor.Identity (Identity)
import Data.Map.Lazy ()
import Keen.Containers.Map.Tree
import Keen.Containers.Merge (Keyed (..), Matched, Missing (..), onEntry, onShared, onSubtree)
import Keen.Containers.Merge as Tactics
  ( contramapFirstWhenMatched, contramapSecondWhenMatched, dropMissing, filterAMissing, filterMissing, lmapWhenMissing,
    mapMaybeMissing, mapMissing, mapWhenMatched, mapWhenMissing, preserveMissing, runWhenMatched,
    traverseMaybeMissing, traverseMissing, zipWithAMatched, zipWithMatched, zipWithMaybeAMatched, zipWithMaybeMatched
  )

type WhenMissing f k = Missing (Map k) k f
type WhenMatched f k = Matched k f
type SimpleWhenMissing k = WhenMissing Identity k
type SimpleWhenMatched k = WhenMatched Identity k

instance Keyed (Map k) k where
  noEntries = Tip
  mapMaybeEntries = mapMaybeWithKey
  traverseMaybeEntries = traverseMaybeWithKey

runWhenMissing :: WhenMissing f k x y -> k -> x -> f (Maybe y)
runWhenMissing = onEntry

merge ::
  Ord k => SimpleWhenMissing k a c -> SimpleWhenMissing k b c -> SimpleWhenMatched k a b c -> Map k a -> Map k b -> Map k c
merge onlyFirst onlySecond both = mergeWithKey (onShared both) (onSubtree onlyFirst) (onSubtree onlySecond)

-- | The effects happen in the order of the keys.
mergeA ::
  (Applicative f, Ord k) =>
  WhenMissing f k a c -> WhenMissing f k b c -> WhenMatched f k a b c -> Map k a -> Map k b -> f (Map k c)
mergeA (Missing firstTree firstEntry) (Missing secondTree _) both = go
  where
    go first Tip = firstTree first
    go Tip second = secondTree second
    go (Bin _ key x left right) second = case splitLookup key second of
      (below, found, above) ->
        let here = maybe (firstEntry key x) (runWhenMatched both key x) found
         in liftA3 (flip (linkMaybe key)) (go left below) here (go right above)
