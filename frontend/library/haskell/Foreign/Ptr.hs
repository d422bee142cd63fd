module Foreign.Ptr
  ( Ptr, nullPtr, castPtr, plusPtr, alignPtr, minusPtr, FunPtr, nullFunPtr, castFunPtr, castFunPtrToPtr, castPtrToFunPtr
  , IntPtr (..), ptrToIntPtr, intPtrToPtr, WordPtr (..), ptrToWordPtr, wordPtrToPtr
  ) where

import Data.Bits
import Foreign.Storable
import Keen.Foreign.Ptr

newtype IntPtr = IntPtr Int
  deriving (Show, Read)
  deriving newtype (Eq, Ord, Bounded, Enum, Num, Real, Integral, Bits, FiniteBits, Storable)

newtype WordPtr = WordPtr Word
  deriving (Show, Read)
  deriving newtype (Eq, Ord, Bounded, Enum, Num, Real, Integral, Bits, FiniteBits, Storable)

ptrToIntPtr :: Ptr a -> IntPtr
ptrToIntPtr p = IntPtr (address p)

intPtrToPtr :: IntPtr -> Ptr a
intPtrToPtr (IntPtr n) = pointer n

ptrToWordPtr :: Ptr a -> WordPtr
ptrToWordPtr p = fromIntegral (address p)

wordPtrToPtr :: WordPtr -> Ptr a
wordPtrToPtr n = pointer (fromIntegral n)
