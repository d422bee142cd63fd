{-# LANGUAGE CPP #-}
module Data.Vector.Generic (Vector (..), Mutable, convert, module Data.Vector.Generic) where

import Data.Vector.Fusion.Bundle (Bundle, MBundle)
import qualified Data.Vector.Fusion.Bundle as Bundle
import qualified Data.Vector.Fusion.Bundle.Monadic as Monadic
import Data.Vector.Fusion.Bundle.Size (Size (Exact))
import Keen.Vector.Class (Mutable, Vector (..))
import Text.Read (ReadPrec)
import qualified Text.Read as Read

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

showsPrec :: (Vector v a, Show a) => Int -> v a -> String -> String
showsPrec _ v = shows (toList v)

readPrec :: (Vector v a, Read a) => ReadPrec (v a)
readPrec = fromList <$> Read.readPrec

stream, streamR :: Vector v a => v a -> Bundle u a
stream v = Bundle.fromList (toList v) `Bundle.sized` Exact (length v)
streamR v = stream (reverse v)

unstream, unstreamR :: Vector v a => Bundle v a -> v a
unstream bundle = fromList (Bundle.toList bundle)
unstreamR bundle = reverse (unstream bundle)

unstreamM :: (Monad m, Vector v a) => MBundle m u a -> m (v a)
unstreamM bundle = fromList <$> Monadic.toList bundle
