{-# LANGUAGE CPP #-}
module Data.Vector.Generic.Mutable (MVector (..), PrimMonad, PrimState, RealWorld, module Data.Vector.Generic.Mutable) where

import Data.Vector.Fusion.Bundle (Bundle, MBundle, lift)
import Data.Vector.Fusion.Bundle.Monadic (elements)
import qualified Data.Vector.Fusion.Stream.Monadic as Stream
import Keen.Vector.Building (withRoom)
import Keen.Vector.MVector (MVector (..))

#define MVECTOR v
#define HOLDS(a) MVector v a
#include "Keen/Vector/Mutable.inc"

reverse :: (PrimMonad m, MVector v a) => v (PrimState m) a -> m ()
reverse v = stToPrim (M.turned v 0 (length v - 1))

growFront, unsafeGrowFront :: (PrimMonad m, MVector v a) => v (PrimState m) a -> Int -> m (v (PrimState m) a)
growFront v more = new (length v + checkedSize more) >>= \w -> w <$ unsafeCopy (unsafeDrop more w) v
unsafeGrowFront = growFront

-- | Puts the elements that pass a test first, and gives their number.
unstablePartition :: (PrimMonad m, MVector v a) => (a -> Bool) -> v (PrimState m) a -> m Int
unstablePartition passes v = stToPrim (fromLeft 0 (length v))
  where
    fromLeft i j = if i == j then return i else unsafeRead v i >>= \x -> if passes x then fromLeft (i + 1) j else fromRight i (j - 1)
    fromRight i j = if i == j then return i else unsafeRead v j >>= \x -> if passes x then unsafeSwap v i j >> fromLeft (i + 1) j else fromRight i (j - 1)

unstream :: (PrimMonad m, MVector v a) => Bundle u a -> m (v (PrimState m) a)
unstream bundle = munstream (lift bundle)

munstream :: (PrimMonad m, MVector v a) => MBundle m u a -> m (v (PrimState m) a)
munstream bundle = unsafeNew 0 >>= \first -> uncurry unsafeTake <$> Stream.foldlM' push (0, first) (elements bundle)
  where push (!i, out) x = stToPrim (withRoom (i + 1) out >>= \room -> (i + 1, room) <$ unsafeWrite room i x)
