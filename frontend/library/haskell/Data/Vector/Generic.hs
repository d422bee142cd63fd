{-# LANGUAGE CPP #-}
module Data.Vector.Generic (Vector (..), Mutable, convert, module Data.Vector.Generic) where

import Keen.Vector.Class (Mutable, Vector (..))

#define VECTOR v
#define MUTABLE Mutable v
#define HOLDS(a) Vector v a
#include "Keen/Vector/Immutable.inc"
#include "Keen/Vector/Tuples.inc"
#include "Keen/Vector/Zips.inc"
#include "Keen/Vector/Sequences.inc"

concatNE :: Vector v a => NonEmpty (v a) -> v a
concatNE (first :| others) = concat (first : others)

eq :: (Vector v a, Eq a) => v a -> v a -> Bool
eq u v = eqBy (==) u v

cmp :: (Vector v a, Ord a) => v a -> v a -> Ordering
cmp u v = cmpBy compare u v
