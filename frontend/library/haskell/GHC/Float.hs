{-# NEWER floorDouble, ceilingDouble, roundDouble, truncateDouble, floorFloat, ceilingFloat, roundFloat, truncateFloat #-}
-- | The conversions and the formatting of GHC's module.
module GHC.Float
  ( Float (..), Double (..), Floating (..), RealFloat (..), FFFormat (..), floatToDigits, formatRealFloat, showFloat
  , showSignedFloat, roundTo, fromRat, float2Double, double2Float, int2Double, int2Float, double2Int, float2Int
  , word2Double, word2Float, rationalToDouble, rationalToFloat, sqrtDouble, sqrtFloat, powerDouble, powerFloat
  , castDoubleToWord64, castWord64ToDouble, castFloatToWord32, castWord32ToFloat
  , floorDouble, ceilingDouble, roundDouble, truncateDouble, floorFloat, ceilingFloat, roundFloat, truncateFloat
  ) where

import Data.Word
import Keen.Float
import Keen.Float.Rounding
import Keen.Prim
import Keen.Types
import Numeric

float2Double :: Float -> Double
float2Double x = widen x

double2Float :: Double -> Float
double2Float x = narrow x

int2Double :: Int -> Double
int2Double n = fromIntegral n

int2Float :: Int -> Float
int2Float n = fromIntegral n

double2Int :: Double -> Int
double2Int x = truncate x

float2Int :: Float -> Int
float2Int x = truncate x

castDoubleToWord64 :: Double -> Word64
castDoubleToWord64 (D# x) = fromIntegral (I# (doubleToBits# x))

castWord64ToDouble :: Word64 -> Double
castWord64ToDouble bits = case fromIntegral bits of I# n -> D# (bitsToDouble# n)

castFloatToWord32 :: Float -> Word32
castFloatToWord32 (F# x) = fromIntegral (I# (floatToBits# x))

castWord32ToFloat :: Word32 -> Float
castWord32ToFloat bits = case fromIntegral bits of I# n -> F# (bitsToFloat# n)

word2Double :: Word -> Double
word2Double n = fromIntegral n

word2Float :: Word -> Float
word2Float n = fromIntegral n

rationalToDouble :: Integer -> Integer -> Double
rationalToDouble n d = fromRational (n :% d)

rationalToFloat :: Integer -> Integer -> Float
rationalToFloat n d = fromRational (n :% d)

sqrtDouble :: Double -> Double
sqrtDouble = sqrt

sqrtFloat :: Float -> Float
sqrtFloat = sqrt

powerDouble :: Double -> Double -> Double
powerDouble = (**)

powerFloat :: Float -> Float -> Float
powerFloat = (**)

data FFFormat = FFExponent | FFFixed | FFGeneric

formatRealFloat :: RealFloat a => FFFormat -> Maybe Int -> a -> String
formatRealFloat FFExponent places x = showEFloat places x ""
formatRealFloat FFFixed places x = showFFloat places x ""
formatRealFloat FFGeneric places x = showGFloat places x ""

showSignedFloat :: RealFloat a => (a -> ShowS) -> Int -> a -> ShowS
showSignedFloat shown context x
  | x < 0 || isNegativeZero x = showParen (context > 6) (showChar '-' . shown (negate x))
  | otherwise = shown x

-- | Rounds or pads to so many digits in a base, a half to the even one. Says whether a carry added a digit.
roundTo :: Int -> Int -> [Int] -> (Int, [Int])
roundTo base size digits = let rounded = roundDigits base size digits in (length rounded - size, rounded)

floorDouble, ceilingDouble, roundDouble, truncateDouble :: Integral a => Double -> a
floorDouble x = floor x
ceilingDouble x = ceiling x
roundDouble x = round x
truncateDouble x = truncate x

floorFloat, ceilingFloat, roundFloat, truncateFloat :: Integral a => Float -> a
floorFloat x = floor x
ceilingFloat x = ceiling x
roundFloat x = round x
truncateFloat x = truncate x
