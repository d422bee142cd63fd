{-# LANGUAGE CPP #-}
module Data.Vector.Mutable (MVector (..), PrimMonad, PrimState, RealWorld, module Data.Vector.Mutable) where

import Data.Primitive.Array
import Keen.Vector.Boxed

#define MVECTOR MVector
#define HOLDS(a) ()
#include "Keen/Vector/Mutable.inc"

type IOVector = MVector RealWorld
type STVector s = MVector s

fromMutableArray :: PrimMonad m => MutableArray (PrimState m) a -> m (MVector (PrimState m) a)
fromMutableArray cells = clone (MVector 0 (sizeofMutableArray cells) cells)

toMutableArray :: PrimMonad m => MVector (PrimState m) a -> m (MutableArray (PrimState m) a)
toMutableArray (MVector i n cells) = cloneMutableArray cells i n
