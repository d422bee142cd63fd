-- | Items that are bytes. "Keen.Packed.Latin1" and "Keen.Packed.Utf8" have the same names, for the templates to use.
module Keen.Packed.Word8 where

import Keen.Bytes
import Keen.Packed
import Keen.Packed.Prelude
import Keen.Scalar

-- | The most bytes that an item takes.
widest :: Int
widest = 1

-- | The position so many items after a start, or before an end. The count may be out of range.
advance, retreat :: Span -> Int -> Int
advance (Span _ i j) n = i + max 0 (min n (j - i))
retreat (Span _ i j) n = j - max 0 (min n (j - i))

itemsIn :: Span -> Int
itemsIn (Span _ i j) = j - i

-- | The item after a position or before it, and the position on its other side.
itemAt, itemBefore :: ByteArray -> Int -> Step Word8
itemAt a k = Step (fromBits (byteAt a k)) (k + 1)
itemBefore a k = Step (fromBits (byteAt a (k - 1))) (k - 1)

-- | Gives the position after it.
putItem :: ByteArray -> Int -> Word8 -> ST s Int
putItem a k x = (k + 1) <$ writeByte a k (toBits x)

byteOf :: Word8 -> Int
byteOf x = toBits x

-- | The first position of an item, or -1.
findItem :: Span -> Word8 -> Int
findItem (Span a i j) x = findByte a i j (toBits x)
