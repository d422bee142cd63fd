-- | The class of mutable vectors.
module Keen.Vector.MVector where

import Control.Monad (when)
import Keen.Types (ST)
import Prelude

class MVector v a where
  basicLength :: v s a -> Int
  basicUnsafeSlice :: Int -> Int -> v s a -> v s a
  basicOverlaps :: v s a -> v s a -> Bool
  basicUnsafeNew :: Int -> ST s (v s a)
  basicInitialize :: v s a -> ST s ()
  basicUnsafeReplicate :: Int -> a -> ST s (v s a)
  basicUnsafeRead :: v s a -> Int -> ST s a
  basicUnsafeWrite :: v s a -> Int -> a -> ST s ()
  basicClear :: v s a -> ST s ()
  basicSet :: v s a -> a -> ST s ()

  -- | Each takes the target first.
  basicUnsafeCopy, basicUnsafeMove :: v s a -> v s a -> ST s ()
  basicUnsafeGrow :: v s a -> Int -> ST s (v s a)

  basicUnsafeReplicate n x = basicUnsafeNew n >>= \v -> v <$ basicSet v x
  basicClear _ = return ()
  basicSet v x = below (basicLength v) (\i -> basicUnsafeWrite v i x)
  basicUnsafeCopy target source = below (basicLength source) (\i -> basicUnsafeRead source i >>= basicUnsafeWrite target i)
  basicUnsafeMove target source = (if basicOverlaps target source then cloned source else return source) >>= basicUnsafeCopy target
  basicUnsafeGrow v more = basicUnsafeNew (basicLength v + more) >>= \new -> new <$ basicUnsafeCopy (basicUnsafeSlice 0 (basicLength v) new) v

-- | Runs an action for each index below a length.
below :: Monad m => Int -> (Int -> m ()) -> m ()
below !n action = go 0
  where go !i = when (i < n) (action i >> go (i + 1))
{-# INLINE below #-}

cloned :: MVector v a => v s a -> ST s (v s a)
cloned v = basicUnsafeNew (basicLength v) >>= \new -> new <$ basicUnsafeCopy new v

-- | Whether two stretches meet, given the start and the length of each.
meet :: Int -> Int -> Int -> Int -> Bool
meet i m j n = j <= i && i < j + n || i <= j && j < i + m

sameLength :: Int -> Int -> a -> a
sameLength m n x = if m == n then x else error ("length mismatch " ++ show (m, n))

swapped :: MVector v a => v s a -> Int -> Int -> ST s ()
swapped v i j = basicUnsafeRead v i >>= \x -> basicUnsafeRead v j >>= basicUnsafeWrite v i >> basicUnsafeWrite v j x
{-# INLINE swapped #-}

-- | Reverses the elements from one index to another.
turned :: MVector v a => v s a -> Int -> Int -> ST s ()
turned v !i !j = when (i < j) (swapped v i j >> turned v (i + 1) (j - 1))

-- | Takes the next order of the elements, given which comes before which, and says whether there is one.
permuted :: MVector v a => (a -> a -> Bool) -> v s a -> ST s Bool
permuted precedes v = findRise (final - 1)
  where
    final = basicLength v - 1
    rises i j = basicUnsafeRead v i >>= \x -> basicUnsafeRead v j >>= \y -> return $! precedes x y
    findRise i = if i < 0 then return False else rises i (i + 1) >>= \found -> if found then findLarger i final else findRise (i - 1)
    findLarger i j = rises i j >>= \found -> if found then True <$ (swapped v i j >> turned v (i + 1) final) else findLarger i (j - 1)
