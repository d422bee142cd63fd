-- | Items that are characters in UTF-8. What is read must be valid, and a surrogate is written as U+FFFD.
module Keen.Packed.Utf8 where

import Keen.Bytes
import Keen.List (isSpace)
import Keen.Packed
import Keen.Packed.Prelude
import Keen.Routines.Bulk (countCharacters#, skipCharacters#)
import Keen.Types (ord, unsafeChr)

widest :: Int
widest = 4

continues :: ByteArray -> Int -> Bool
continues a k = byteAt a k .&. 0xC0 == 0x80

advance, retreat :: Span -> Int -> Int
advance (Span (ByteArray bytes) (I# i) (I# j)) (I# n) = I# (skipCharacters# bytes i j n)
retreat (Span a i j) = go j
  where go !k !n = if k == i || n <= 0 then k else go (k - 1) (if continues a (k - 1) then n else n - 1)

itemsIn :: Span -> Int
itemsIn (Span (ByteArray bytes) (I# i) (I# j)) = I# (countCharacters# bytes i j)

itemAt, itemBefore, wideAt, wideBefore :: ByteArray -> Int -> Step Char
itemAt a k = case byteAt a k of byte -> if byte < 0x80 then Step (unsafeChr byte) (k + 1) else wideAt a k
itemBefore a k = case byteAt a (k - 1) of byte -> if byte < 0x80 then Step (unsafeChr byte) (k - 1) else wideBefore a k
wideAt a k
  | first < 0xE0 = Step (unsafeChr (first - 0xC0 `thenAt` 1)) (k + 2)
  | first < 0xF0 = Step (unsafeChr (first - 0xE0 `thenAt` 1 `thenAt` 2)) (k + 3)
  | otherwise = Step (unsafeChr (first - 0xF0 `thenAt` 1 `thenAt` 2 `thenAt` 3)) (k + 4)
  where
    !first = byteAt a k
    infixl 5 `thenAt`
    thenAt high offset = 64 * high + byteAt a (k + offset) - 0x80
wideBefore a k = if continues a (k - 1) then wideBefore a (k - 1) else case wideAt a (k - 1) of Step c _ -> Step c (k - 1)
{-# INLINE itemAt #-}
{-# INLINE itemBefore #-}

putItem :: ByteArray -> Int -> Char -> ST s Int
putItem a k c = if c < '\x80' then (k + 1) <$ writeByte a k (ord c) else putWide a k (if isSurrogate (ord c) then 0xFFFD else ord c)
{-# INLINE putItem #-}

isSurrogate :: Int -> Bool
isSurrogate code = (code - 0xD800) `isBelow` 0x800

-- | Writes a code point of more than one byte, be it a surrogate or not.
putWide :: ByteArray -> Int -> Int -> ST s Int
putWide a k code
  | code < 0x800 = lead 0xC0 6 >> follow 1 0 >> return (k + 2)
  | code < 0x10000 = lead 0xE0 12 >> follow 1 6 >> follow 2 0 >> return (k + 3)
  | otherwise = lead 0xF0 18 >> follow 1 12 >> follow 2 6 >> follow 3 0 >> return (k + 4)
  where
    lead mark place = writeByte a k (mark + unsafeShiftR code place)
    follow offset place = writeByte a (k + offset) (0x80 .|. unsafeShiftR code place .&. 0x3F)

findItem :: Span -> Char -> Int
findItem (Span a i j) c = if c < '\x80' then findByte a i j (ord c) else go i
  where go k = if k == j then -1 else case itemAt a k of Step x next -> if x == c then k else go next

isBlank :: Char -> Bool
isBlank c = isSpace c
