{-# LANGUAGE CPP #-}
module Data.Vector.Unboxed.Mutable (MVector (..), Unbox, PrimMonad, PrimState, RealWorld, module Data.Vector.Unboxed.Mutable) where

import Keen.Vector.Unboxed

#define MVECTOR MVector
#define HOLDS(a) Unbox a
#include "Keen/Vector/Mutable.inc"
#define ZIPPED MVector s
#define TUPLE(n) MV_/**/n
#include "Keen/Vector/Unboxed/Zips.inc"

type IOVector = MVector RealWorld
type STVector s = MVector s
