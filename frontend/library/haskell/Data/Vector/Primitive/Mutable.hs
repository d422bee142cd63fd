{-# LANGUAGE CPP #-}
module Data.Vector.Primitive.Mutable (MVector (..), Prim, PrimMonad, PrimState, RealWorld, module Data.Vector.Primitive.Mutable) where

import Keen.Primitive.Class (Prim)
import Keen.Vector.Primitive

#define MVECTOR MVector
#define HOLDS(a) Prim a
#include "Keen/Vector/Mutable.inc"

type IOVector = MVector RealWorld
type STVector s = MVector s
