-- | Addresses as lifted values.
module Keen.Foreign.Ptr where

import Keen.Containers.NFData
import Keen.Prim
import Keen.Types
import Prelude

data Ptr a = Ptr Int#
data FunPtr a = FunPtr Int#

address :: Ptr a -> Int
address (Ptr a) = I# a

pointer :: Int -> Ptr a
pointer (I# a) = Ptr a

instance Eq (Ptr a) where
  Ptr a == Ptr b = a ==# b

instance Ord (Ptr a) where
  compare (Ptr a) (Ptr b) = compare (W# a) (W# b)
  Ptr a < Ptr b = ltWord# a b
  Ptr a <= Ptr b = leWord# a b
  p > q = q < p
  p >= q = q <= p

instance Show (Ptr a) where
  show (Ptr a) = "0x" ++ ["0123456789abcdef" !! I# (andInt# (shiftRight# a place) 15#) | I# place <- [60, 56 .. 0]]

instance Eq (FunPtr a) where
  f == g = castFunPtrToPtr f == castFunPtrToPtr g

instance Ord (FunPtr a) where
  compare f g = compare (castFunPtrToPtr f) (castFunPtrToPtr g)

instance Show (FunPtr a) where
  show f = show (castFunPtrToPtr f)

instance NFData (Ptr a)
instance NFData (FunPtr a)

nullPtr :: Ptr a
nullPtr = Ptr 0#

castPtr :: Ptr a -> Ptr b
castPtr (Ptr a) = Ptr a

plusPtr :: Ptr a -> Int -> Ptr b
plusPtr p offset = pointer (address p + offset)

alignPtr :: Ptr a -> Int -> Ptr a
alignPtr p unit = p `plusPtr` (negate (address p) `mod` unit)

minusPtr :: Ptr a -> Ptr b -> Int
minusPtr p q = address p - address q

nullFunPtr :: FunPtr a
nullFunPtr = FunPtr 0#

castFunPtr :: FunPtr a -> FunPtr b
castFunPtr (FunPtr a) = FunPtr a

castFunPtrToPtr :: FunPtr a -> Ptr b
castFunPtrToPtr (FunPtr a) = Ptr a

castPtrToFunPtr :: Ptr a -> FunPtr b
castPtrToFunPtr (Ptr a) = FunPtr a
