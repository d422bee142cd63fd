-- | Arithmetic on 'Int', 'Word' and 'Integer'.
module Keen.Integral where

import Keen.Failure
import Keen.Number
import Keen.Order
import Keen.Prim
import Keen.Types

instance Bounded Int where
  minBound = I# (shiftLeft# 1# 63#)
  maxBound = 9223372036854775807

instance Num Int where
  addsExactly _ = True
  I# x + I# y = I# (x +# y)
  I# x - I# y = I# (x -# y)
  I# x * I# y = I# (x *# y)
  negate (I# x) = I# (0# -# x)
  abs x = if x < 0 then negate x else x
  signum x = if x < 0 then negate 1 else if x == 0 then 0 else 1
  fromInteger (Z# n) = I# (integerToInt# n)
  fromInt n = n
  fromWord (W# n) = I# n

instance Real Int where
  toRational n = toInteger n :% 1
  asDouble n = if abs n < 9007199254740992 then Just (fromInt n) else Nothing

-- | Whether a divisor is neither 0 nor -1, so that the machine can divide by it.
isSafeDivisor :: Int# -> Bool
isSafeDivisor d = ltWord# 1# (d +# 1#)

-- | Division by 0 or -1.
unsafeQuotient :: Int# -> Int# -> Int#
unsafeQuotient n d
  | d ==# 0# = divideByZero ()
  | I# n == minBound = overflow ()
  | otherwise = 0# -# n
{-# NOINLINE unsafeQuotient #-}

unsafeRemainder :: Int# -> Int#
unsafeRemainder d = if d ==# 0# then divideByZero () else 0#
{-# NOINLINE unsafeRemainder #-}

instance Integral Int where
  quot (I# n) (I# d) = I# (if isSafeDivisor d then quotInt# n d else unsafeQuotient n d)
  rem (I# n) (I# d) = I# (if isSafeDivisor d then remInt# n d else unsafeRemainder d)
  div (I# n) (I# d) = I# (if isSafeDivisor d then divInt# n d else unsafeQuotient n d)
  mod (I# n) (I# d) = I# (if isSafeDivisor d then modInt# n d else unsafeRemainder d)
  quotRem n d = let { !q = quot n d; !r = n - q * d } in (q, r)
  divMod n d = let { !q = div n d; !r = n - q * d } in (q, r)
  toInteger (I# n) = Z# (intToInteger# n)
  asMachine n = Signed n
  commonDivisor a@(I# x) b@(I# y)
    | a == minBound || b == minBound = euclid (abs a) (abs b)
    | otherwise = I# (binaryGcd (absoluteBits x) (absoluteBits y))

-- | The absolute value, without a branch.
absoluteBits :: Int# -> Int#
absoluteBits n = xorInt# n (shiftRight# n 63#) -# shiftRight# n 63#

-- | Stein's algorithm, after one division that brings the two to a like size. Neither is negative.
binaryGcd :: Int# -> Int# -> Int#
binaryGcd x y
  | y ==# 0# = x
  | otherwise = case remWord# x y of
      0# -> y
      rest -> shiftLeft# (go (oddPart y) (oddPart rest)) (trailingZeros# (orInt# y rest))
  where
    oddPart n = shiftRightLogical# n (trailingZeros# n)
    go a b = case a -# b of
      0# -> a
      gap -> go (b +# andInt# gap (shiftRight# gap 63#)) (shiftRightLogical# (absoluteBits gap) (trailingZeros# gap))

instance Enum Int where
  countsByInt _ = True
  succ n
    | n == maxBound = errorText "Prelude.Enum.succ{Int}: tried to take `succ' of maxBound"#
    | otherwise = n + 1
  pred n
    | n == minBound = errorText "Prelude.Enum.pred{Int}: tried to take `pred' of minBound"#
    | otherwise = n - 1
  toEnum n = n
  fromEnum n = n
  enumFrom n = intsUpTo n maxBound
  enumFromThen m n = boundedFromThen m n
  enumFromTo m n = if m > n then [] else intsUpTo m n
  enumFromThenTo first next limit
    | next >= first = if first > limit then [] else intsStepping first step step (limit - first)
    | otherwise = if first < limit then [] else intsStepping first step (negate step) (first - limit)
    where !step = next - first

-- These two give at least one element, and stop before the counter could overflow.

intsUpTo :: Int -> Int -> [Int]
intsUpTo (I# n) (I# final) = I# n : if n ==# final then [] else intsUpTo (I# (n +# 1#)) (I# final)

-- | Takes the first element, the step, its size, and the distance to the limit. The last two are unsigned.
intsStepping :: Int -> Int -> Int -> Int -> [Int]
intsStepping (I# n) (I# step) (I# size) (I# room) =
  I# n : if ltWord# room size then [] else intsStepping (I# (n +# step)) (I# step) (I# size) (I# (room -# size))

instance Bounded Word where
  minBound = 0
  maxBound = W# (0# -# 1#)

instance Num Word where
  addsExactly _ = True
  W# x + W# y = W# (x +# y)
  W# x - W# y = W# (x -# y)
  W# x * W# y = W# (x *# y)
  abs x = x
  signum x = if x == 0 then 0 else 1
  fromInteger (Z# n) = W# (integerToInt# n)
  fromInt (I# n) = W# n
  fromWord n = n

instance Real Word where
  toRational n = toInteger n :% 1

instance Integral Word where
  quot (W# n) (W# d) = if d ==# 0# then divideByZero () else W# (quotWord# n d)
  rem (W# n) (W# d) = if d ==# 0# then divideByZero () else W# (remWord# n d)
  div n d = quot n d
  mod n d = rem n d
  quotRem n d = let { !q = quot n d; !r = n - q * d } in (q, r)
  divMod n d = quotRem n d
  toInteger (W# n) = Z# (wordToInteger# n)
  asMachine n = Unsigned n

instance Num Integer where
  Z# x + Z# y = Z# (addInteger# x y)
  Z# x - Z# y = Z# (subInteger# x y)
  Z# x * Z# y = Z# (mulInteger# x y)
  abs x = if x < 0 then 0 - x else x
  signum x = if x < 0 then 0 - 1 else if x == 0 then 0 else 1
  fromInteger n = n

instance Real Integer where
  toRational n = n :% 1

nonZero :: Integer -> Integer#
nonZero n@(Z# digits) = if n == 0 then divideByZero () else digits
{-# INLINE nonZero #-}

instance Integral Integer where
  quot (Z# n) d = Z# (quotInteger# n (nonZero d))
  rem (Z# n) d = Z# (remInteger# n (nonZero d))
  div (Z# n) d = Z# (divInteger# n (nonZero d))
  mod (Z# n) d = Z# (modInteger# n (nonZero d))
  quotRem (Z# n) d = case quotRemInteger# n (nonZero d) of (# q, r #) -> (Z# q, Z# r)
  divMod (Z# n) d = case divModInteger# n (nonZero d) of (# q, r #) -> (Z# q, Z# r)
  toInteger n = n
  commonDivisor (Z# x) (Z# y) = Z# (gcdInteger# x y)

instance Enum Integer where
  succ n = n + 1
  pred n = n - 1
  toEnum n = toInteger n
  fromEnum n = fromInteger n
  enumFrom n = integersBy n 1
  enumFromThen first next = integersBy first (next - first)
  enumFromTo !n limit = if n > limit then [] else n : enumFromTo (n + 1) limit
  enumFromThenTo first next limit = go first
    where
      !step = next - first
      go !n = if (if step >= 0 then n > limit else n < limit) then [] else n : go (n + step)

integersBy :: Integer -> Integer -> [Integer]
integersBy !n step = n : integersBy (n + step) step

-- | Of the absolute value.
bitLength :: Integer -> Int
bitLength (Z# n) = I# (bitLengthInteger# n)

-- | Multiplies by 2 to this power, rounding down.
scaleInteger :: Integer -> Int -> Integer
scaleInteger (Z# n) (I# k) = Z# (if k <# 0# then shiftRightInteger# n (0# -# k) else shiftLeftInteger# n k)
