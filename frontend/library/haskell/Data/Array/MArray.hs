{-# NEWER newGenArray, modifyArray, modifyArray', foldlMArray', foldrMArray', foldlMArrayM', foldrMArrayM', mapMArrayM_,
    forMArrayM_ #-}
module Data.Array.MArray
  ( module Data.Ix, MArray (getBounds, newArray, newArray_), newListArray, readArray, writeArray, mapArray,
    mapIndices, getElems, getAssocs, freeze, thaw,
    newGenArray, modifyArray, modifyArray', foldlMArray', foldrMArray', foldlMArrayM', foldrMArrayM', mapMArrayM_,
    forMArrayM_
  )
where

import Data.Ix
import Keen.Array.Mutable
