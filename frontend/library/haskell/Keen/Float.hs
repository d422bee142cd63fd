-- | Arithmetic on 'Double' and 'Float'.
module Keen.Float where

import Keen.Integral
import Keen.Number
import Keen.Order
import Keen.Prim
import Keen.Types

instance Num Double where
  D# x + D# y = D# (addDouble# x y)
  D# x - D# y = D# (subDouble# x y)
  D# x * D# y = D# (mulDouble# x y)
  negate (D# x) = D# (negateDouble# x)
  abs (D# x) = D# (absDouble# x)
  signum x = if x > 0 then 1 else if x < 0 then negate 1 else x
  fromInteger n = if bitLength n < 64 then fromInt (fromInteger n) else encodeFloat n 0
  fromInt (I# n) = D# (intToDouble# n)
  fromWord (W# n)
    | 0# <=# n = fromInt (I# n)
    | otherwise = 2 * fromInt (I# (orInt# (shiftRightLogical# n 1#) (andInt# n 1#)))

instance Real Double where
  toRational x = binaryFraction (decodeFloat x)
  asDouble x = Just x

binaryFraction :: (Integer, Int) -> Rational
binaryFraction (m, e) = if e >= 0 then scaleInteger m e :% 1 else reduce m (scaleInteger 1 (negate e))

instance Fractional Double where
  D# x / D# y = D# (divDouble# x y)
  fromRational (n :% d) = nearestQuotient 53 (-1074) n d
  fromDouble x = x

-- | The number nearest to a fraction, of those with so many bits and no bit below this power of 2.
nearestQuotient :: Int -> Int -> Integer -> Integer -> Double
nearestQuotient bits lowest n d
  | bitLength n <= bits && bitLength d <= bits = fromInteger n / fromInteger d
  | d == 0 = fromInteger n / 0
  | n < 0 = negate (nearestQuotient bits lowest (negate n) d)
  | otherwise = attempt (max lowest (bitLength n - bitLength d - bits))
  where
    attempt e
      | bitLength q > bits = attempt (e + 1)
      | otherwise = encodeFloat (if 2 * r > divisor || 2 * r == divisor && odd q then q + 1 else q) e
      where
        !divisor = scaleInteger d (max 0 e)
        !(q, r) = quotRem (scaleInteger n (max 0 (negate e))) divisor

-- | Rounds towards zero. It gives 'minBound' for a number that is too large, and every such number is whole.
doubleToInt :: Double -> Int
doubleToInt (D# x) = I# (doubleToInt# x)

hugeToInteger :: Double -> Integer
hugeToInteger x = case decodeFloat x of (m, e) -> scaleInteger m e
{-# NOINLINE hugeToInteger #-}

-- | Takes how to correct the number that rounding towards zero gives.
roundWith :: Num b => (Int -> Int) -> Double -> b
roundWith correct x = let !n = doubleToInt x in if n == minBound then fromInteger (hugeToInteger x) else fromInt (correct n)
{-# INLINE roundWith #-}

instance RealFrac Double where
  properFraction x = let !n = doubleToInt x in
    if n == minBound then (fromInteger (hugeToInteger x), 0) else (fromInt n, x - fromInt n + 0)
  truncate x = roundWith id x
  round (D# x) = roundWith id (D# (roundDouble# x))
  floor x = roundWith (\n -> if x < fromInt n then n - 1 else n) x
  ceiling x = roundWith (\n -> if x > fromInt n then n + 1 else n) x

instance Floating Double where
  pi = 3.141592653589793
  exp (D# x) = D# (exp# x)
  log (D# x) = D# (log# x)
  sqrt (D# x) = D# (sqrtDouble# x)
  D# x ** D# y = D# (pow# x y)
  sin (D# x) = D# (sin# x)
  cos (D# x) = D# (cos# x)
  tan (D# x) = D# (tan# x)
  asin (D# x) = D# (asin# x)
  acos (D# x) = D# (acos# x)
  atan (D# x) = D# (atan# x)
  sinh (D# x) = D# (sinh# x)
  cosh (D# x) = D# (cosh# x)
  tanh (D# x) = D# (tanh# x)
  asinh (D# x) = D# (asinh# x)
  acosh (D# x) = D# (acosh# x)
  atanh (D# x) = D# (atanh# x)
  log1p (D# x) = D# (log1p# x)
  expm1 (D# x) = D# (expm1# x)
  log1pexp x = if x <= 18 then log1p (exp x) else if x <= 100 then x + exp (negate x) else x
  log1mexp x = if x > negate (log 2) then log (negate (expm1 x)) else log1p (negate (exp x))

instance RealFloat Double where
  floatRadix _ = 2
  floatDigits _ = 53
  floatRange _ = (-1021, 1024)
  decodeFloat (D# x) = decodeBits 52# 11# (doubleToBits# x)
  -- GHC cuts an integer that is wider than a word, rather than rounding it.
  encodeFloat m e
    | bitLength m < 64 = encode m e
    | otherwise = encode (m `quot` scaleInteger 1 excess) (min 100000000000 e + excess)
    where
      excess = bitLength m - 53
      encode (Z# n) (I# k) = D# (encodeDouble# n k)
  isNaN x = x /= x
  isInfinite x = abs x > 1.7976931348623157e308
  isDenormalized x = x /= 0 && abs x < 2.2250738585072014e-308
  isNegativeZero (D# x) = I# (doubleToBits# x) == minBound
  isIEEE _ = True

-- | 'decodeFloat', given the widths of the fraction and the exponent, and the bits of the number.
decodeBits :: Int# -> Int# -> Int# -> (Integer, Int)
decodeBits fractionWidth exponentWidth bits
  | 0# <# biased = signed (orInt# fraction (shiftLeft# 1# fractionWidth)) (biased -# bias)
  | fraction ==# 0# = (0, 0)
  | otherwise = signed (shiftLeft# fraction gap) (1# -# bias -# gap)
  where
    fraction = andInt# bits (shiftLeft# 1# fractionWidth -# 1#)
    biased = andInt# (shiftRightLogical# bits fractionWidth) (shiftLeft# 1# exponentWidth -# 1#)
    bias = shiftLeft# 1# (exponentWidth -# 1#) -# 1# +# fractionWidth
    gap = leadingZeros# fraction +# fractionWidth -# 63#
    isPositive = shiftRightLogical# bits (fractionWidth +# exponentWidth) ==# 0#
    signed m e = let !n = toInteger (I# (if isPositive then m else 0# -# m)) in (n, I# e)

instance Enum Double where
  succ x = x + 1
  pred x = x - 1
  toEnum n = fromInt n
  fromEnum x = truncate x
  enumFrom x = fractionsFrom x
  enumFromThen x y = fractionsFromThen x y
  enumFromTo x y = fractionsFromTo x y
  enumFromThenTo x y z = fractionsFromThenTo x y z

-- A Float is held as a Double. Its functions are computed as Doubles and then rounded, which for sqrt is exact.

narrow :: Double -> Float
narrow (D# x) = F# (narrowDouble# x)

widen :: Float -> Double
widen (F# x) = D# x

instance Num Float where
  F# x + F# y = F# (addFloat# x y)
  F# x - F# y = F# (subFloat# x y)
  F# x * F# y = F# (mulFloat# x y)
  negate (F# x) = F# (negateDouble# x)
  abs (F# x) = F# (absDouble# x)
  signum x = narrow (signum (widen x))
  fromInteger n = narrow (fromInteger n)
  fromInt (I# n) = narrow (fromInt (I# (stickyIfLong (n +# 9007199254740992#) n)))
  fromWord (W# n) = narrow (fromWord (W# (stickyIfLong (orInt# n (n +# n)) n)))

-- | If the first has more than 54 bits, folds the low 11 bits of the second into the next. A 'Double' then holds it
-- exactly, so that it is rounded only once.
stickyIfLong :: Int# -> Int# -> Int#
stickyIfLong size n = if ltWord# size 18014398509481984# then n else andInt# (orInt# n (andInt# n 2047# +# 2047#)) (0# -# 2048#)

instance Real Float where
  toRational x = binaryFraction (decodeFloat x)
  asDouble x = Just (widen x)

instance Fractional Float where
  F# x / F# y = F# (divFloat# x y)
  fromRational (n :% d) = narrow (nearestQuotient 24 (-149) n d)
  fromDouble x = narrow x

instance RealFrac Float where
  properFraction x = case properFraction (widen x) of (n, r) -> (n, narrow r)
  truncate x = truncate (widen x)
  round x = round (widen x)
  floor x = floor (widen x)
  ceiling x = ceiling (widen x)

instance Floating Float where
  pi = narrow pi
  exp x = narrow (exp (widen x))
  log x = narrow (log (widen x))
  sqrt x = narrow (sqrt (widen x))
  x ** y = narrow (widen x ** widen y)
  sin x = narrow (sin (widen x))
  cos x = narrow (cos (widen x))
  tan x = narrow (tan (widen x))
  asin x = narrow (asin (widen x))
  acos x = narrow (acos (widen x))
  atan x = narrow (atan (widen x))
  sinh x = narrow (sinh (widen x))
  cosh x = narrow (cosh (widen x))
  tanh x = narrow (tanh (widen x))
  asinh x = narrow (asinh (widen x))
  acosh x = narrow (acosh (widen x))
  atanh x = narrow (atanh (widen x))
  log1p x = narrow (log1p (widen x))
  expm1 x = narrow (expm1 (widen x))
  log1pexp x = narrow (log1pexp (widen x))
  log1mexp x = narrow (log1mexp (widen x))

instance RealFloat Float where
  floatRadix _ = 2
  floatDigits _ = 24
  floatRange _ = (-125, 128)
  decodeFloat (F# x) = decodeBits 23# 8# (floatToBits# x)
  encodeFloat m e = narrow (encodeFloat m e)
  isNaN x = x /= x
  isInfinite x = isInfinite (widen x)
  isDenormalized x = x /= 0 && abs x < 1.17549435e-38
  isNegativeZero x = isNegativeZero (widen x)
  isIEEE _ = True

instance Enum Float where
  succ x = x + 1
  pred x = x - 1
  toEnum n = fromInt n
  fromEnum x = truncate x
  enumFrom x = fractionsFrom x
  enumFromThen x y = fractionsFromThen x y
  enumFromTo x y = fractionsFromTo x y
  enumFromThenTo x y z = fractionsFromThenTo x y z
