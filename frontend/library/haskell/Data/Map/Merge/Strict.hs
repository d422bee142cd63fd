module Data.Map.Merge.Strict (module Exported) where

import Data.Map.Merge.Lazy as Exported
  ( SimpleWhenMatched, SimpleWhenMissing, WhenMatched, WhenMissing, dropMissing, filterAMissing, filterMissing, merge,
    mergeA, preserveMissing, runWhenMatched, runWhenMissing
  )
import Keen.Containers.Merge.Strict as Exported
