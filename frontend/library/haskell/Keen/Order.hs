-- | Equality and order.
module Keen.Order where

import Keen.Prim
import Keen.Types

infix 4 ==, /=, <, <=, >, >=

class Eq a where
  (==), (/=) :: a -> a -> Bool
  x == y = not (x /= y)
  x /= y = not (x == y)

class Eq a => Ord a where
  compare :: a -> a -> Ordering
  (<), (<=), (>), (>=) :: a -> a -> Bool
  max, min :: a -> a -> a
  compare x y
    | x == y = EQ
    | x <= y = LT
    | otherwise = GT
  x < y = case compare x y of { LT -> True; _ -> False }
  x <= y = case compare x y of { GT -> False; _ -> True }
  x > y = case compare x y of { GT -> True; _ -> False }
  x >= y = case compare x y of { LT -> False; _ -> True }
  max x y = if x <= y then y else x
  min x y = if x <= y then x else y

-- | The first result, unless it is a tie.
thenCompare :: Ordering -> Ordering -> Ordering
thenCompare EQ next = next
thenCompare decided _ = decided

instance Eq Int where
  I# x == I# y = x ==# y

instance Ord Int where
  compare (I# x) (I# y) = if x <# y then LT else if x ==# y then EQ else GT
  I# x < I# y = x <# y
  I# x <= I# y = x <=# y
  I# x > I# y = y <# x
  I# x >= I# y = y <=# x

instance Eq Word where
  W# x == W# y = x ==# y

instance Ord Word where
  compare (W# x) (W# y) = if ltWord# x y then LT else if x ==# y then EQ else GT
  W# x < W# y = ltWord# x y
  W# x <= W# y = leWord# x y
  W# x > W# y = ltWord# y x
  W# x >= W# y = leWord# y x

instance Eq Integer where
  Z# x == Z# y = eqInteger# x y

instance Ord Integer where
  compare (Z# x) (Z# y) = if ltInteger# x y then LT else if eqInteger# x y then EQ else GT
  Z# x < Z# y = ltInteger# x y
  Z# x <= Z# y = leInteger# x y
  Z# x > Z# y = ltInteger# y x
  Z# x >= Z# y = leInteger# y x

instance Eq Char where
  C# x == C# y = eqChar# x y

instance Ord Char where
  compare (C# x) (C# y) = if ltChar# x y then LT else if eqChar# x y then EQ else GT
  C# x < C# y = ltChar# x y
  C# x <= C# y = leChar# x y
  C# x > C# y = ltChar# y x
  C# x >= C# y = leChar# y x

instance Eq Double where
  D# x == D# y = eqDouble# x y

instance Ord Double where
  compare (D# x) (D# y) = if ltDouble# x y then LT else if eqDouble# x y then EQ else GT
  D# x < D# y = ltDouble# x y
  D# x <= D# y = leDouble# x y
  D# x > D# y = ltDouble# y x
  D# x >= D# y = leDouble# y x

instance Eq Float where
  F# x == F# y = eqDouble# x y

instance Ord Float where
  compare (F# x) (F# y) = compare (D# x) (D# y)
  F# x < F# y = ltDouble# x y
  F# x <= F# y = leDouble# x y
  F# x > F# y = ltDouble# y x
  F# x >= F# y = leDouble# y x

instance Eq () where
  () == () = True

instance Ord () where
  compare () () = EQ

instance Eq Bool where
  True == y = y
  False == y = not y

instance Ord Bool where
  compare False y = if y then LT else EQ
  compare True y = if y then EQ else GT

instance Eq a => Eq [a] where
  [] == [] = True
  (x : xs) == (y : ys) = x == y && xs == ys
  _ == _ = False

instance Ord a => Ord [a] where
  compare [] [] = EQ
  compare [] (_ : _) = LT
  compare (_ : _) [] = GT
  compare (x : xs) (y : ys) = case compare x y of
    EQ -> compare xs ys
    decided -> decided

deriving instance Eq Ordering
deriving instance Ord Ordering
deriving instance Eq a => Eq (Maybe a)
deriving instance Ord a => Ord (Maybe a)
deriving instance (Eq a, Eq b) => Eq (Either a b)
deriving instance (Ord a, Ord b) => Ord (Either a b)
deriving instance Eq a => Eq (NonEmpty a)
deriving instance Ord a => Ord (NonEmpty a)
