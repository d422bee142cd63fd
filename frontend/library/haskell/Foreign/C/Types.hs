-- | The numbers of C, with the widths that they have on x86-64 Linux.
module Foreign.C.Types where

import Data.Bits
import Data.Int
import Data.Ix
import Data.Word
import Keen.Containers.NFData

newtype CChar = CChar Int8
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)
newtype CSChar = CSChar Int8
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)
newtype CUChar = CUChar Word8
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)
newtype CShort = CShort Int16
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)
newtype CUShort = CUShort Word16
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)
newtype CInt = CInt Int32
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)
newtype CUInt = CUInt Word32
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)
newtype CLong = CLong Int64
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)
newtype CULong = CULong Word64
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)
newtype CLLong = CLLong Int64
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)
newtype CULLong = CULLong Word64
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)
newtype CBool = CBool Word8
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)
newtype CSize = CSize Word64
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)
newtype CPtrdiff = CPtrdiff Int64
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)
newtype CWchar = CWchar Int32
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)
newtype CSigAtomic = CSigAtomic Int32
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)
newtype CIntPtr = CIntPtr Int64
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)
newtype CUIntPtr = CUIntPtr Word64
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)
newtype CIntMax = CIntMax Int64
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)
newtype CUIntMax = CUIntMax Word64
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)

newtype CClock = CClock Int64 deriving newtype (Eq, Ord, Show, Read, Enum, Num, Real)
newtype CTime = CTime Int64 deriving newtype (Eq, Ord, Show, Read, Enum, Num, Real)
newtype CUSeconds = CUSeconds Word32 deriving newtype (Eq, Ord, Show, Read, Enum, Num, Real)
newtype CSUSeconds = CSUSeconds Int64 deriving newtype (Eq, Ord, Show, Read, Enum, Num, Real)

newtype CFloat = CFloat Float
  deriving newtype (Eq, Ord, Show, Read, Enum, Num, Real, Fractional, Floating, RealFrac, RealFloat)
newtype CDouble = CDouble Double
  deriving newtype (Eq, Ord, Show, Read, Enum, Num, Real, Fractional, Floating, RealFrac, RealFloat)

instance NFData CChar
instance NFData CSChar
instance NFData CUChar
instance NFData CShort
instance NFData CUShort
instance NFData CInt
instance NFData CUInt
instance NFData CLong
instance NFData CULong
instance NFData CLLong
instance NFData CULLong
instance NFData CBool
instance NFData CSize
instance NFData CPtrdiff
instance NFData CWchar
instance NFData CSigAtomic
instance NFData CIntPtr
instance NFData CUIntPtr
instance NFData CIntMax
instance NFData CUIntMax
instance NFData CClock
instance NFData CTime
instance NFData CUSeconds
instance NFData CSUSeconds
instance NFData CFloat
instance NFData CDouble
