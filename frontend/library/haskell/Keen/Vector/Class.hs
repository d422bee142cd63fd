-- | The class of immutable vectors.
module Keen.Vector.Class where

import Data.Kind (Type)
import Keen.Types (ST)
import Keen.Vector.MVector (MVector, basicUnsafeWrite, below)
import Prelude

-- | Fetching an element into a box does not evaluate it, and lets go of the vector.
data Box a = Box {unBox :: a}

instance Functor Box where
  fmap f (Box x) = Box (f x)

instance Applicative Box where
  pure x = Box x
  Box f <*> Box x = Box (f x)

instance Monad Box where
  Box x >>= f = f x

type family Mutable (v :: Type -> Type) = (mv :: Type -> Type -> Type) | mv -> v

class MVector (Mutable v) a => Vector v a where
  basicUnsafeFreeze :: Mutable v s a -> ST s (v a)
  basicUnsafeThaw :: v a -> ST s (Mutable v s a)
  basicLength :: v a -> Int
  basicUnsafeSlice :: Int -> Int -> v a -> v a
  basicUnsafeIndexM :: v a -> Int -> Box a
  basicUnsafeCopy :: Mutable v s a -> v a -> ST s ()

  -- | Evaluates an element as far as storing it would. It does not look at the vector.
  elemseq :: v a -> a -> b -> b

  basicUnsafeCopy target source = below (basicLength source) (\i -> case basicUnsafeIndexM source i of Box x -> basicUnsafeWrite target i x)
  elemseq _ _ y = y
