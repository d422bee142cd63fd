-- | Vectors of lifted values. Each has an offset and a length.
module Keen.Vector.Boxed where

import Data.Primitive.Array
import Keen.Bytes (effect)
import Keen.Prim
import Keen.Primitive.Cells (moveCells#)
import Keen.Types (Int (..), ST (..))
import qualified Keen.Vector.Class as G
import qualified Keen.Vector.MVector as M
import Prelude

data MVector s a = MVector !Int !Int !(MutableArray s a)
data Vector a = Vector !Int !Int !(Array a)

type instance G.Mutable Vector = MVector

uninitialised :: a
uninitialised = errorWithoutStackTrace "Data.Vector.Mutable: uninitialised element"

instance M.MVector MVector a where
  basicLength (MVector _ n _) = n
  basicUnsafeSlice j m (MVector i _ cells) = MVector (i + j) m cells
  basicOverlaps (MVector i m a) (MVector j n b) = a == b && M.meet i m j n
  basicUnsafeNew n = M.basicUnsafeReplicate n uninitialised
  basicInitialize _ = return ()
  basicUnsafeReplicate n x = newArray n x >>= \cells -> return $! MVector 0 n cells
  basicUnsafeRead (MVector i _ (MutableArray cells)) j = case i + j of I# k -> ST (readArray# cells k)
  basicUnsafeWrite (MVector i _ (MutableArray cells)) j x = case i + j of I# k -> effect (writeArray# cells k x)
  basicClear v = M.basicSet v uninitialised
  basicUnsafeCopy target source = M.basicUnsafeMove target source
  basicUnsafeMove (MVector (I# i) (I# n) (MutableArray target)) (MVector (I# j) _ (MutableArray source)) = effect (moveCells# source j target i n)
  {-# INLINE basicUnsafeRead #-}
  {-# INLINE basicUnsafeWrite #-}

instance G.Vector Vector a where
  basicUnsafeFreeze (MVector i n cells) = unsafeFreezeArray cells >>= \frozen -> return $! Vector i n frozen
  basicUnsafeThaw (Vector i n (Array cells)) = return $! MVector i n (MutableArray cells)
  basicLength (Vector _ n _) = n
  basicUnsafeSlice j m (Vector i _ cells) = Vector (i + j) m cells
  basicUnsafeIndexM (Vector i _ (Array cells)) j = case i + j of I# k -> case indexArray# cells k of (# x #) -> G.Box x
  basicUnsafeCopy target source = G.basicUnsafeThaw source >>= M.basicUnsafeMove target
  {-# INLINE basicUnsafeIndexM #-}
