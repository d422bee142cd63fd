-- | Merging two maps from 'Int', with a tactic for the keys of each alone and one for those of both.
module Data.IntMap.Merge.Lazy (module Data.IntMap.Merge.Lazy, module Tactics) where

import Control.Applicative (liftA2)
import Data.Functor.Identity (Identity)
import Data.IntMap.Lazy ()
import Keen.Containers.IntMap.Tree
import Keen.Containers.Merge (Keyed (..), Matched, Missing (..), onEntry, onShared, onSubtree)
import Keen.Containers.Merge as Tactics
  ( contramapFirstWhenMatched, contramapSecondWhenMatched, dropMissing, filterAMissing, filterMissing, lmapWhenMissing,
    mapMaybeMissing, mapMissing, mapWhenMatched, mapWhenMissing, preserveMissing, runWhenMatched,
    traverseMaybeMissing, traverseMissing, zipWithAMatched, zipWithMatched, zipWithMaybeAMatched, zipWithMaybeMatched
  )

type WhenMissing = Missing IntMap Key
type WhenMatched = Matched Key
type SimpleWhenMissing = WhenMissing Identity
type SimpleWhenMatched = WhenMatched Identity

instance Keyed IntMap Key where
  noEntries = Nil
  mapMaybeEntries = mapMaybeWithKey
  traverseMaybeEntries = traverseMaybeWithKey

runWhenMissing :: WhenMissing f x y -> Key -> x -> f (Maybe y)
runWhenMissing = onEntry

merge :: SimpleWhenMissing a c -> SimpleWhenMissing b c -> SimpleWhenMatched a b c -> IntMap a -> IntMap b -> IntMap c
merge onlyFirst onlySecond both = mergeWithKey (onShared both) (onSubtree onlyFirst) (onSubtree onlySecond)

-- | The effects happen in the order of the keys.
mergeA ::
  Applicative f => WhenMissing f a c -> WhenMissing f b c -> WhenMatched f a b c -> IntMap a -> IntMap b -> f (IntMap c)
mergeA (Missing firstTree _) (Missing secondTree _) both =
  mergeUsing (liftA2 . branch) (\key x y -> leafMaybe key <$> runWhenMatched both key x y) firstTree secondTree
