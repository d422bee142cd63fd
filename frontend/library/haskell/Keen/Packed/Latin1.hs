-- | Items that are the low bytes of characters.
module Keen.Packed.Latin1 (module Keen.Packed.Latin1, widest, advance, retreat, itemsIn) where

import Keen.Bytes
import Keen.Packed
import Keen.Packed.Prelude
import Keen.Packed.Word8 (advance, itemsIn, retreat, widest)
import Keen.Types (ord, unsafeChr)

itemAt, itemBefore :: ByteArray -> Int -> Step Char
itemAt a k = Step (unsafeChr (byteAt a k)) (k + 1)
itemBefore a k = Step (unsafeChr (byteAt a (k - 1))) (k - 1)

putItem :: ByteArray -> Int -> Char -> ST s Int
putItem a k c = (k + 1) <$ writeByte a k (ord c)

byteOf :: Char -> Int
byteOf c = ord c .&. 0xFF

findItem :: Span -> Char -> Int
findItem (Span a i j) c = findByte a i j (byteOf c)

isBlank :: Char -> Bool
isBlank c = if c <= ' ' then c == ' ' || (ord c - 9) `isBelow` 5 else c == '\xA0'
{-# INLINE isBlank #-}
