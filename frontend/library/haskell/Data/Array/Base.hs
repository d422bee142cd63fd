-- | Both array interfaces, with the operations that take an unchecked offset instead of an index.
module Data.Array.Base
  ( IArray, UArray, array, listArray, accumArray, (!), bounds, indices, elems, assocs, (//), accum, amap, ixmap,
    numElements, unsafeAt, unsafeArray, unsafeReplace, unsafeAccum, unsafeAccumArray, safeIndex, safeRangeSize,
    showsIArray, MArray (getBounds, getNumElements, newArray, newArray_, unsafeRead, unsafeWrite), STUArray,
    unsafeNewArray_, newListArray, readArray, writeArray, mapArray, mapIndices, getElems, getAssocs, freeze, thaw,
    unsafeFreeze, unsafeThaw, castSTUArray
  )
where

import Control.Monad.ST (ST)
import Data.Ix (Ix)
import Keen.Array.Immutable
import Keen.Array.Mutable
import Keen.Array.Storage
import Keen.Ix (safeIndex)

unsafeArray :: (IArray a e, Ix i) => (i, i) -> [(Int, e)] -> a i e
unsafeArray limits entries = build (allocate limits (safeRangeSize limits) missing >>= editOffsets poke entries)

unsafeReplace :: (IArray a e, Ix i) => a i e -> [(Int, e)] -> a i e
unsafeReplace table entries = build (copy table >>= editOffsets poke entries)

unsafeAccum :: (IArray a e, Ix i) => (e -> x -> e) -> a i e -> [(Int, x)] -> a i e
unsafeAccum f table entries = build (copy table >>= editOffsets (combineAt f) entries)

unsafeAccumArray :: (IArray a e, Ix i) => (e -> x -> e) -> e -> (i, i) -> [(Int, x)] -> a i e
unsafeAccumArray f start limits entries =
  build (allocateFilled limits (safeRangeSize limits) start >>= editOffsets (combineAt f) entries)

editOffsets :: (table -> Int -> x -> ST s ()) -> [(Int, x)] -> table -> ST s table
editOffsets edit entries table = table <$ mapM_ (\(offset, x) -> edit table offset x) entries
