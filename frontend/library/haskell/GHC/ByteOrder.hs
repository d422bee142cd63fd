module GHC.ByteOrder (ByteOrder (..), targetByteOrder) where

data ByteOrder = BigEndian | LittleEndian
  deriving (Eq, Ord, Show, Read, Bounded, Enum)

-- | Every target is little-endian.
targetByteOrder :: ByteOrder
targetByteOrder = LittleEndian
