module Data.Word
  ( Word, Word8, Word16, Word32, Word64, byteSwap16, byteSwap32, byteSwap64
  , bitReverse8, bitReverse16, bitReverse32, bitReverse64
  ) where

import Data.Bits
import Keen.Enum
import Keen.Ix
import Keen.Narrow
import Keen.Number (boundedFrom, boundedFromThen)

data Unsigned8
data Unsigned16
data Unsigned32

instance Width Unsigned8 where { width _ = 8; hasSign _ = False; typeName _ = "Word8"# }
instance Width Unsigned16 where { width _ = 16; hasSign _ = False; typeName _ = "Word16"# }
instance Width Unsigned32 where { width _ = 32; hasSign _ = False; typeName _ = "Word32"# }

newtype Word8 = Word8 (Narrow Unsigned8)
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)

newtype Word16 = Word16 (Narrow Unsigned16)
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)

newtype Word32 = Word32 (Narrow Unsigned32)
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)

newtype Word64 = Word64 Word
  deriving newtype (Eq, Ord, Show, Read, Bounded, Ix, Num, Real, Integral, Bits, FiniteBits)

instance Enum Word64 where
  succ n = boundedSucc "Word64"# n
  pred n = boundedPred "Word64"# n
  toEnum n = boundedToEnum "Word64"# n
  fromEnum (Word64 n) = wordFromEnum "Word64"# n
  enumFrom n = boundedFrom n
  enumFromThen m n = boundedFromThen m n
  enumFromTo m n = wordsFromTo m n
  enumFromThenTo (Word64 m) (Word64 n) (Word64 limit) = map Word64 (enumFromThenTo m n limit)

-- | Reverses the order of the groups of so many bits.
reverseGroups :: (FiniteBits a, Num a) => Int -> a -> a
reverseGroups size start = go (finiteBitSize start) start 0
  where
    go left !x !done
      | left == 0 = done
      | otherwise = go (left - size) (unsafeShiftR x size) (unsafeShiftL done size .|. x .&. (bit size - 1))

byteSwap16, bitReverse16 :: Word16 -> Word16
byteSwap16 x = reverseGroups 8 x
bitReverse16 x = reverseGroups 1 x

byteSwap32, bitReverse32 :: Word32 -> Word32
byteSwap32 x = reverseGroups 8 x
bitReverse32 x = reverseGroups 1 x

byteSwap64, bitReverse64 :: Word64 -> Word64
byteSwap64 x = reverseGroups 8 x
bitReverse64 x = reverseGroups 1 x

bitReverse8 :: Word8 -> Word8
bitReverse8 x = reverseGroups 1 x
