-- | Boxed arrays, with the operations that take an unchecked offset instead of an index.
module GHC.Arr
  ( module Data.Array, Ix (range, index, unsafeIndex, inRange, rangeSize), Array (..), STArray, numElements, unsafeAt,
    unsafeArray, unsafeReplace, unsafeAccum, unsafeAccumArray, amap, safeIndex, safeRangeSize, arrEleBottom, eqArray,
    cmpArray, foldlElems, foldlElems', foldl1Elems, foldrElems, foldrElems', foldr1Elems, newSTArray, boundsSTArray,
    numElementsSTArray, readSTArray, writeSTArray, unsafeReadSTArray, unsafeWriteSTArray, freezeSTArray, thawSTArray,
    unsafeFreezeSTArray, unsafeThawSTArray
  )
where

import Control.Monad.ST (ST)
import Data.Array
import Data.Foldable
import Keen.Array.Building
import qualified Keen.Array.Immutable as Any
import Keen.Array.Mutable
import Keen.Array.Storage
import Keen.Ix

numElements :: Array i e -> Int
numElements = count

unsafeAt :: Array i e -> Int -> e
unsafeAt table i = withStored table i id

unsafeArray :: Ix i => (i, i) -> [(Int, e)] -> Array i e
unsafeArray = Any.unsafeArray

unsafeReplace :: Array i e -> [(Int, e)] -> Array i e
unsafeReplace = changeBy byOffset poke

unsafeAccum :: (e -> a -> e) -> Array i e -> [(Int, a)] -> Array i e
unsafeAccum f = changeBy byOffset (combineAt f)

unsafeAccumArray :: Ix i => (e -> a -> e) -> e -> (i, i) -> [(Int, a)] -> Array i e
unsafeAccumArray = Any.unsafeAccumArray

amap :: (a -> b) -> Array i a -> Array i b
amap = fmap

arrEleBottom :: a
arrEleBottom = missing

eqArray :: (Ix i, Eq e) => Array i e -> Array i e -> Bool
eqArray = (==)

cmpArray :: (Ix i, Ord e) => Array i e -> Array i e -> Ordering
cmpArray = compare

foldlElems, foldlElems' :: (b -> a -> b) -> b -> Array i a -> b
foldlElems = foldl
foldlElems' = foldl'

foldrElems, foldrElems' :: (a -> b -> b) -> b -> Array i a -> b
foldrElems = foldr
foldrElems' = foldr'

foldl1Elems, foldr1Elems :: (a -> a -> a) -> Array i a -> a
foldl1Elems = foldl1
foldr1Elems = foldr1

newSTArray :: Ix i => (i, i) -> e -> ST s (STArray s i e)
newSTArray = newArray

boundsSTArray :: STArray s i e -> (i, i)
boundsSTArray (STArray table) = unsafeBounds table

numElementsSTArray :: STArray s i e -> Int
numElementsSTArray (STArray table) = count table

readSTArray :: Ix i => STArray s i e -> i -> ST s e
readSTArray = readArray

writeSTArray :: Ix i => STArray s i e -> i -> e -> ST s ()
writeSTArray = writeArray

unsafeReadSTArray :: STArray s i e -> Int -> ST s e
unsafeReadSTArray (STArray table) = peek table

unsafeWriteSTArray :: STArray s i e -> Int -> e -> ST s ()
unsafeWriteSTArray (STArray table) = poke table

freezeSTArray, unsafeFreezeSTArray :: STArray s i e -> ST s (Array i e)
freezeSTArray (STArray table) = sealed Copied table
unsafeFreezeSTArray (STArray table) = sealed Shared table

thawSTArray, unsafeThawSTArray :: Array i e -> ST s (STArray s i e)
thawSTArray table = STArray <$> copy table
unsafeThawSTArray = thawSTArray
