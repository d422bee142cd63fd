-- | Writing numbers at a position of an array. Each gives the position after the number.
module Keen.Builder.Numbers where

import Keen.Bytes
import Keen.Packed.Prelude
import Keen.Packed.Utf8 (putWide)
import Keen.ST (unST)
import Keen.Scalar

-- | Each takes the number of bytes.
littleEndian, bigEndian :: Scalar a => Int -> a -> ByteArray -> Int -> ST s Int
littleEndian width x array k = eachDigit width (\n -> writeByte array (k + n) (unsafeShiftR (toBits x) (8 * n))) >> return (k + width)
bigEndian width x array k = eachDigit width (\n -> writeByte array (k + width - 1 - n) (unsafeShiftR (toBits x) (8 * n))) >> return (k + width)

eachDigit :: Int -> (Int -> ST s ()) -> ST s ()
eachDigit count write = if count == 1 then write 0 else go 0
  where go n = when (n < count) (write n >> go (n + 1))
{-# INLINE eachDigit #-}

-- | Takes the number of digits.
hexadecimalFixed :: Scalar a => Int -> a -> ByteArray -> Int -> ST s Int
hexadecimalFixed count x array k = (k + count) <$ eachDigit count write
  where write n = case unsafeShiftR (toBits x) (4 * n) .&. 15 of digit -> writeByte array (k + count - 1 - n) (digit + if digit < 10 then 48 else 87)

hexadecimal, signedDecimal, unsignedDecimal :: Scalar a => a -> ByteArray -> Int -> ST s Int
hexadecimal x = hexadecimalFixed (max 1 ((67 - countLeadingZeros (toBits x)) `quot` 4)) x
signedDecimal x array k = putInt (toBits x) array k
unsignedDecimal x array k = putWord (fromIntegral (toBits x)) array k

-- | The first digit takes the place of a sign that is not wanted.
putInt :: Int -> ByteArray -> Int -> ST s Int
putInt n array k = ST $ \s -> unST (writeByte array k 45 >> putWord (fromIntegral (abs n)) array (k + fromEnum (n < 0))) s

-- | Two digits at a time, from the last.
putWord :: Word -> ByteArray -> Int -> ST s Int
putWord whole array start = ST $ \s -> case measure 10 (start + 1) of !end -> unST (end <$ go whole end) s
  where
    measure !power !k = if whole < power then k else if k == start + 19 then k + 1 else measure (10 * power) (k + 1)
    go !n !k
      | n >= 100 = let !rest = n `quot` 100 in putPair (fromIntegral (n - 100 * rest)) k >> go rest (k - 2)
      | n >= 10 = putPair (fromIntegral n) k
      | otherwise = writeByte array (k - 1) (48 + fromIntegral n)
    putPair n k = let !tens = unsafeShiftR (103 * n) 10 in writeByte array (k - 2) (48 + tens) >> writeByte array (k - 1) (48 + n - 10 * tens)

-- | A surrogate is written as it is.
utf8 :: Char -> ByteArray -> Int -> ST s Int
utf8 c array k = if c < '\x80' then littleEndian 1 c array k else putWide array k (fromEnum c)

ascii :: Char -> ByteArray -> Int -> ST s Int
ascii c = littleEndian 1 (fromEnum c .&. 0x7F)
