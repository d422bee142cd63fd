-- | The class 'Ix'. No public module exports the methods that make array access cheap.
module Keen.Ix where

import Keen.Failure
import Keen.Number
import Keen.Order
import Keen.Prim
import Keen.Show
import Keen.Types

class Ord a => Ix a where
  range :: (a, a) -> [a]
  index, unsafeIndex :: (a, a) -> a -> Int
  inRange :: (a, a) -> a -> Bool
  rangeSize :: (a, a) -> Int
  index bounds i = if inRange bounds i then unsafeIndex bounds i else errorText "Error in array index"#
  unsafeIndex bounds i = index bounds i
  rangeSize bounds@(_, high) = if inRange bounds high then unsafeIndex bounds high + 1 else 0

  -- | 'index' in an array of so many elements. The second check keeps a faulty instance from reaching outside it.
  safeIndex :: (a, a) -> Int -> a -> Int
  safeIndex bounds n i = let offset = index bounds i in if offset `isBelow` n then offset else badOffset offset n

  -- | 'inRange', except that it may say anything if the range is empty.
  inNonEmptyRange :: (a, a) -> a -> Bool
  inNonEmptyRange bounds i = inRange bounds i

-- | Whether @0 <= i < n@, in one comparison.
isBelow :: Int -> Int -> Bool
isBelow (I# i) (I# n) = ltWord# i n

badOffset :: Int -> Int -> a
badOffset offset n = error ("Error in array index; " ++ shows offset (" not in range [0.." ++ shows n ")"))
{-# NOINLINE badOffset #-}

-- | 'safeIndex' for a tuple. If the range of a component is empty, so is the array.
tupleIndex :: Ix a => (a, a) -> Int -> a -> Int
tupleIndex bounds n i
  | inNonEmptyRange bounds i, offset <- unsafeIndex bounds i, offset `isBelow` n = offset
  | otherwise = errorText "Error in array index"#
{-# INLINE tupleIndex #-}

-- | 'index', with a message that names the type and the values.
reportingIndex :: (Ix a, Show a) => Text# -> (a, a) -> a -> Int
reportingIndex name bounds@(low, high) i = if inRange bounds i then unsafeIndex bounds i else badIndex name low high i
{-# INLINE reportingIndex #-}

badIndex :: Show a => Text# -> a -> a -> a -> Int
badIndex name !low !high !i =
  error ("Ix{" ++ unpackText# name ++ "}.index: Index (" ++ shows i (") out of range ((" ++ bounds))
  where bounds = shows low (',' : shows high "))")
{-# NOINLINE badIndex #-}

instance Ix Int where
  range (low, high) = enumFromTo low high
  index bounds i = reportingIndex "Int"# bounds i
  unsafeIndex (low, _) i = i - low
  inRange (!low, !high) i = low <= i && i <= high
  safeIndex (low, high) n i = if (i - low) `isBelow` n then i - low else badIndex "Int"# low high i
  inNonEmptyRange (I# low, I# high) (I# i) = leWord# (i -# low) (high -# low)

instance Ix Word where
  range (low, high) = enumFromTo low high
  unsafeIndex (low, _) i = fromWord (i - low)
  inRange (low, high) i = low <= i && i <= high

instance Ix Integer where
  range (low, high) = enumFromTo low high
  index bounds i = reportingIndex "Integer"# bounds i
  unsafeIndex (low, _) i = fromInteger (i - low)
  inRange (low, high) i = low <= i && i <= high

instance Ix Char where
  range (low, high) = enumFromTo low high
  index bounds i = reportingIndex "Char"# bounds i
  unsafeIndex (low, _) i = ord i - ord low
  inRange (low, high) i = low <= i && i <= high

instance Ix Bool where
  range (low, high) = enumFromTo low high
  index bounds i = reportingIndex "Bool"# bounds i
  unsafeIndex (low, _) i = fromEnum i - fromEnum low
  inRange (low, high) i = low <= i && i <= high

instance Ix Ordering where
  range (low, high) = enumFromTo low high
  index bounds i = reportingIndex "Ordering"# bounds i
  unsafeIndex (low, _) i = fromEnum i - fromEnum low
  inRange (low, high) i = low <= i && i <= high

instance Ix () where
  range ((), ()) = [()]
  unsafeIndex ((), ()) () = 0
  inRange ((), ()) () = True

instance (Ix a, Ix b) => Ix (a, b) where
  range ((a, b), (a', b')) = [(i, j) | i <- range (a, a'), j <- range (b, b')]
  unsafeIndex ((a, b), (a', b')) (i, j) = unsafeIndex (a, a') i * extent b b' + unsafeIndex (b, b') j
  inRange ((a, b), (a', b')) (i, j) = inRange (a, a') i && inRange (b, b') j
  safeIndex bounds n i = tupleIndex bounds n i
  inNonEmptyRange ((a, b), (a', b')) (i, j) = inNonEmptyRange (a, a') i && inNonEmptyRange (b, b') j
  {-# INLINE unsafeIndex #-}
  {-# INLINE safeIndex #-}
  {-# INLINE inNonEmptyRange #-}

-- | 'rangeSize' for bounds that are known to hold an index.
extent :: Ix a => a -> a -> Int
extent low high = unsafeIndex (low, high) high + 1

instance (Ix a, Ix b, Ix c) => Ix (a, b, c) where
  range ((a, b, c), (a', b', c')) = [(i, j, k) | i <- range (a, a'), j <- range (b, b'), k <- range (c, c')]
  unsafeIndex ((a, b, c), (a', b', c')) (i, j, k) = unsafeIndex (((a, b), c), ((a', b'), c')) ((i, j), k)
  inRange ((a, b, c), (a', b', c')) (i, j, k) = inRange (a, a') i && inRange (b, b') j && inRange (c, c') k
  safeIndex ((a, b, c), (a', b', c')) n (i, j, k) = tupleIndex (((a, b), c), ((a', b'), c')) n ((i, j), k)
  {-# INLINE safeIndex #-}

instance (Ix a, Ix b, Ix c, Ix d) => Ix (a, b, c, d) where
  range (low, high) = [(i, j, k, l) | ((i, j, k), l) <- range (nest4 low, nest4 high)]
  unsafeIndex (low, high) i = unsafeIndex (nest4 low, nest4 high) (nest4 i)
  inRange (low, high) i = inRange (nest4 low, nest4 high) (nest4 i)

nest4 :: (a, b, c, d) -> ((a, b, c), d)
nest4 (a, b, c, d) = ((a, b, c), d)

instance (Ix a, Ix b, Ix c, Ix d, Ix e) => Ix (a, b, c, d, e) where
  range (low, high) = [(i, j, k, l, m) | ((i, j, k), (l, m)) <- range (nest5 low, nest5 high)]
  unsafeIndex (low, high) i = unsafeIndex (nest5 low, nest5 high) (nest5 i)
  inRange (low, high) i = inRange (nest5 low, nest5 high) (nest5 i)

nest5 :: (a, b, c, d, e) -> ((a, b, c), (d, e))
nest5 (a, b, c, d, e) = ((a, b, c), (d, e))
