{-# NEWER oneBits, (.^.), (.<<.), (.>>.), (!<<.), (!>>.) #-}
module Data.Bits
  ( Bits (..), FiniteBits (..), bitDefault, testBitDefault, popCountDefault, toIntegralSized,
    oneBits, (.^.), (.<<.), (.>>.), (!<<.), (!>>.)
  ) where

import Keen.Failure
import Keen.Integral
import Keen.Number
import Keen.Prim
import Keen.Routines.Integer
import Keen.Types

infixl 8 `shift`, `rotate`, `shiftL`, `shiftR`, `rotateL`, `rotateR`
infixl 8 .<<., .>>., !<<., !>>.
infixl 7 .&.
infixl 6 `xor`, .^.
infixl 5 .|.

class Eq a => Bits a where
  (.&.), (.|.), xor :: a -> a -> a
  complement :: a -> a
  shift, rotate, shiftL, unsafeShiftL, shiftR, unsafeShiftR, rotateL, rotateR :: a -> Int -> a
  zeroBits :: a
  bit :: Int -> a
  setBit, clearBit, complementBit :: a -> Int -> a
  testBit :: a -> Int -> Bool
  bitSizeMaybe :: a -> Maybe Int
  bitSize, popCount :: a -> Int
  isSigned :: a -> Bool
  shift x n = if n < 0 then shiftR x (negate n) else if n > 0 then shiftL x n else x
  rotate x n = if n < 0 then rotateR x (negate n) else if n > 0 then rotateL x n else x
  shiftL x n = shift x n
  shiftR x n = shift x (negate n)
  unsafeShiftL x n = shiftL x n
  unsafeShiftR x n = shiftR x n
  rotateL x n = rotate x n
  rotateR x n = rotate x (negate n)
  zeroBits = clearBit (bit 0) 0
  setBit x n = x .|. bit n
  clearBit x n = x .&. complement (bit n)
  complementBit x n = xor x (bit n)
  bitSize x = maybe (errorText "bitSize is undefined"#) id (bitSizeMaybe x)

class Bits a => FiniteBits a where
  finiteBitSize, countLeadingZeros, countTrailingZeros :: a -> Int
  countLeadingZeros x = length (takeWhile (not . testBit x) (reverse [0 .. finiteBitSize x - 1]))
  countTrailingZeros x = length (takeWhile (not . testBit x) [0 .. finiteBitSize x - 1])

oneBits :: FiniteBits a => a
oneBits = complement zeroBits

(.^.) :: Bits a => a -> a -> a
x .^. y = xor x y

(.<<.), (.>>.), (!<<.), (!>>.) :: Bits a => a -> Int -> a
x .<<. n = shiftL x n
x .>>. n = shiftR x n
x !<<. n = unsafeShiftL x n
x !>>. n = unsafeShiftR x n

bitDefault :: (Bits a, Num a) => Int -> a
bitDefault n = shiftL 1 n

testBitDefault :: (Bits a, Num a) => a -> Int -> Bool
testBitDefault x n = x .&. bit n /= 0

popCountDefault :: (Bits a, Num a) => a -> Int
popCountDefault start = go 0 start
  where go !count x = if x == 0 then count else go (count + 1) (x .&. (x - 1))

toIntegralSized :: (Integral a, Integral b, Bits a, Bits b) => a -> Maybe b
toIntegralSized x
  | x < 0 && not (isSigned y) = Nothing
  | otherwise = if toInteger y == toInteger x then Just y else Nothing
  where y = fromIntegral x

-- | The result of a shift by a distance that is within a word, or else of one beyond it.
shifted :: Int# -> Int# -> Int# -> Int#
shifted distance within beyond = if ltWord# distance 64# then within else if distance <# 0# then overflow () else beyond
{-# INLINE shifted #-}

instance Bits Int where
  I# x .&. I# y = I# (andInt# x y)
  I# x .|. I# y = I# (orInt# x y)
  xor (I# x) (I# y) = I# (xorInt# x y)
  complement x = xor x (-1)
  shiftL (I# x) (I# n) = I# (shifted n (shiftLeft# x n) 0#)
  shiftR (I# x) (I# n) = I# (shifted n (shiftRight# x n) (shiftRight# x 63#))
  unsafeShiftL (I# x) (I# n) = I# (shiftLeft# x n)
  unsafeShiftR (I# x) (I# n) = I# (shiftRight# x n)
  rotate (I# x) (I# n) = I# (orInt# (shiftLeft# x n) (shiftRightLogical# x (0# -# n)))
  zeroBits = 0
  bit n = bitDefault n
  testBit x n = testBitDefault x n
  popCount (I# x) = I# (popCount# x)
  bitSizeMaybe _ = Just 64
  isSigned _ = True

instance FiniteBits Int where
  finiteBitSize _ = 64
  countLeadingZeros (I# x) = I# (leadingZeros# x)
  countTrailingZeros (I# x) = I# (trailingZeros# x)

instance Bits Word where
  W# x .&. W# y = W# (andInt# x y)
  W# x .|. W# y = W# (orInt# x y)
  xor (W# x) (W# y) = W# (xorInt# x y)
  complement x = xor x maxBound
  shiftL (W# x) (I# n) = W# (shifted n (shiftLeft# x n) 0#)
  shiftR (W# x) (I# n) = W# (shifted n (shiftRightLogical# x n) 0#)
  unsafeShiftL (W# x) (I# n) = W# (shiftLeft# x n)
  unsafeShiftR (W# x) (I# n) = W# (shiftRightLogical# x n)
  rotate (W# x) n = fromInt (rotate (I# x) n)
  zeroBits = 0
  bit n = bitDefault n
  testBit x n = testBitDefault x n
  popCount (W# x) = I# (popCount# x)
  bitSizeMaybe _ = Just 64
  isSigned _ = False

instance FiniteBits Word where
  finiteBitSize _ = 64
  countLeadingZeros (W# x) = I# (leadingZeros# x)
  countTrailingZeros (W# x) = I# (trailingZeros# x)

instance Bits Integer where
  Z# x .&. Z# y = Z# (andInteger# x y)
  Z# x .|. Z# y = Z# (orInteger# x y)
  xor (Z# x) (Z# y) = Z# (xorInteger# x y)
  complement x = -1 - x
  shift x n = scaleInteger x n
  shiftL x n = if n < 0 then overflow () else scaleInteger x n
  shiftR x n = if n < 0 then overflow () else scaleInteger x (negate n)
  rotate x n = shift x n
  zeroBits = 0
  bit n = bitDefault n
  testBit (Z# x) n@(I# at) = n >= 0 && testBitInteger# x at ==# 1#
  popCount n@(Z# x) = (if n < 0 then negate else id) (I# (popCountInteger# x))
  bitSizeMaybe _ = Nothing
  bitSize _ = errorText "Data.Bits.bitSize(Integer)"#
  isSigned _ = True

instance Bits Bool where
  x .&. y = x && y
  x .|. y = x || y
  xor x y = x /= y
  complement x = not x
  shift x n = n == 0 && x
  rotate x _ = x
  bit n = n == 0
  testBit x n = n == 0 && x
  popCount x = fromEnum x
  bitSizeMaybe _ = Just 1
  isSigned _ = False

instance FiniteBits Bool where
  finiteBitSize _ = 1
