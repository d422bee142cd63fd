{-# NEWER (!?), genArray, foldlArray, foldlArray', foldrArray, foldrArray', traverseArray_, forArray_ #-}
module Data.Array.IArray
  ( module Data.Ix, IArray, Array, array, listArray, accumArray, (!), bounds, indices, elems, assocs, (//), accum,
    amap, ixmap,
    (!?), genArray, foldlArray, foldlArray', foldrArray, foldrArray', traverseArray_, forArray_
  )
where

import Data.Ix
import Keen.Array.Conveniences
import Keen.Array.Immutable
import Keen.Array.Storage
