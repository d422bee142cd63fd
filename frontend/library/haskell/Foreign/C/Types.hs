-- | The numbers of C, with the widths that they have on x86-64 Linux.
module Foreign.C.Types (CChar (..), module Foreign.C.Types) where

import Data.Bits
import Data.Int
import Data.Ix
import Data.Word
import Foreign.Storable
import Keen.Containers.NFData
import Keen.Foreign.CChar

deriving newtype instance Storable CChar

newtype CSChar = CSChar Int8
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits, NFData, Storable)
newtype CUChar = CUChar Word8
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits, NFData, Storable)
newtype CShort = CShort Int16
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits, NFData, Storable)
newtype CUShort = CUShort Word16
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits, NFData, Storable)
newtype CInt = CInt Int32
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits, NFData, Storable)
newtype CUInt = CUInt Word32
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits, NFData, Storable)
newtype CLong = CLong Int64
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits, NFData, Storable)
newtype CULong = CULong Word64
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits, NFData, Storable)
newtype CLLong = CLLong Int64
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits, NFData, Storable)
newtype CULLong = CULLong Word64
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits, NFData, Storable)
newtype CBool = CBool Word8
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits, NFData, Storable)
newtype CSize = CSize Word64
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits, NFData, Storable)
newtype CPtrdiff = CPtrdiff Int64
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits, NFData, Storable)
newtype CWchar = CWchar Int32
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits, NFData, Storable)
newtype CSigAtomic = CSigAtomic Int32
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits, NFData, Storable)
newtype CIntPtr = CIntPtr Int64
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits, NFData, Storable)
newtype CUIntPtr = CUIntPtr Word64
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits, NFData, Storable)
newtype CIntMax = CIntMax Int64
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits, NFData, Storable)
newtype CUIntMax = CUIntMax Word64
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits, NFData, Storable)

newtype CClock = CClock Int64 deriving newtype (Eq, Ord, Show, Read, Enum, Num, Real, NFData, Storable)
newtype CTime = CTime Int64 deriving newtype (Eq, Ord, Show, Read, Enum, Num, Real, NFData, Storable)
newtype CUSeconds = CUSeconds Word32 deriving newtype (Eq, Ord, Show, Read, Enum, Num, Real, NFData, Storable)
newtype CSUSeconds = CSUSeconds Int64 deriving newtype (Eq, Ord, Show, Read, Enum, Num, Real, NFData, Storable)

newtype CFloat = CFloat Float
  deriving newtype (Eq, Ord, Show, Read, Enum, Num, Real, Fractional, Floating, RealFrac, RealFloat, NFData, Storable)
newtype CDouble = CDouble Double
  deriving newtype (Eq, Ord, Show, Read, Enum, Num, Real, Fractional, Floating, RealFrac, RealFloat, NFData, Storable)

data CFile
data CFpos
data CJmpBuf
