{-# LANGUAGE CPP #-}
module Data.Vector.Primitive (Vector (..), MVector (..), Prim, convert, module Data.Vector.Primitive) where

import Keen.Primitive.Class (Prim)
import Keen.Vector.Primitive

#define VECTOR Vector
#define MUTABLE MVector
#define HOLDS(a) Prim a
#include "Keen/Vector/Immutable.inc"
#include "Keen/Vector/Instances.inc"
