-- | The conversions of GHC's module.
module GHC.Float
  ( Float, Double, Floating (..), RealFloat (..), floatToDigits
  , float2Double, double2Float, int2Double, int2Float, double2Int, float2Int
  , castDoubleToWord64, castWord64ToDouble, castFloatToWord32, castWord32ToFloat
  ) where

import Data.Word
import Keen.Float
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
