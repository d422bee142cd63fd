{-# NEWER (!?), genArray, newGenArray, modifyArray, modifyArray' #-}
-- | Both array interfaces, with the operations that take an unchecked offset instead of an index.
module Data.Array.Base
  ( IArray (bounds, numElements, unsafeArray, unsafeAt, unsafeReplace, unsafeAccum, unsafeAccumArray), UArray (..),
    array, listArray, accumArray, (!), indices, elems, assocs, (//), accum, amap, ixmap, safeIndex, safeRangeSize,
    showsIArray, readIArray, eqUArray, cmpUArray, arrEleBottom,
    MArray (getBounds, getNumElements, newArray, newArray_, unsafeNewArray_, unsafeRead, unsafeWrite),
    STUArray (STUArray),
    newListArray, readArray, writeArray, mapArray, mapIndices, getElems, getAssocs, freeze, thaw, unsafeFreeze,
    unsafeThaw, castSTUArray, unsafeFreezeSTUArray, freezeSTUArray,
    (!?), genArray, newGenArray, modifyArray, modifyArray'
  )
where

import Control.Monad.ST (ST)
import Keen.Array.Building
import Keen.Array.Conveniences
import Keen.Array.Immutable
import Keen.Array.Mutable
import Keen.Array.Storage
import Keen.Array.Unboxed
import Keen.Ix
import Keen.Prim (Bytes#)
import Keen.Read (ReadPrec (..))

pattern STUArray :: i -> i -> Int -> Bytes# -> STUArray s i e
pattern STUArray low high size bytes = MutableUArray (UArray low high size bytes)

readIArray :: (IArray a e, Ix i, Read i, Read e) => ReadPrec (a i e)
readIArray = ReadPrec readsIArray

eqUArray :: (IArray UArray e, Ix i, Eq e) => UArray i e -> UArray i e -> Bool
eqUArray = equalArrays

cmpUArray :: (IArray UArray e, Ix i, Ord e) => UArray i e -> UArray i e -> Ordering
cmpUArray = compareArrays

arrEleBottom :: a
arrEleBottom = unset

unsafeFreezeSTUArray, freezeSTUArray :: STUArray s i e -> ST s (UArray i e)
unsafeFreezeSTUArray (MutableUArray table) = sealPacked table
freezeSTUArray (MutableUArray table) = copyPacked table >>= sealPacked
