module GHC.Real
  ( Real (..), Integral (..), Fractional (..), RealFrac (..), Ratio (..), Rational, (%), (^), (^^), (^%^), (^^%^^),
    numerator, denominator, even, odd, fromIntegral, realToFrac, gcd, lcm, reduce, showSigned, infinity, notANumber,
    ratioPrec, ratioPrec1, divZeroError, overflowError, underflowError, ratioZeroDenominatorError, integralEnumFrom,
    integralEnumFromThen, integralEnumFromTo, integralEnumFromThenTo, numericEnumFrom, numericEnumFromThen,
    numericEnumFromTo, numericEnumFromThenTo
  )
where

import Control.Exception (ArithException (..), throw)
import Data.Ratio
import Keen.Number (fractionsFrom, fractionsFromThen, fractionsFromThenTo, fractionsFromTo, reduce)
import Keen.Types (Ratio (..))
import Numeric (showSigned)

(^%^), (^^%^^) :: Integral a => Rational -> a -> Rational
(^%^) = (^)
(^^%^^) = (^^)

infinity, notANumber :: Rational
infinity = 1 :% 0
notANumber = 0 :% 0

ratioPrec, ratioPrec1 :: Int
ratioPrec = 7
ratioPrec1 = 8

divZeroError, overflowError, underflowError, ratioZeroDenominatorError :: a
divZeroError = throw DivideByZero
overflowError = throw Overflow
underflowError = throw Underflow
ratioZeroDenominatorError = throw RatioZeroDenominator

integralEnumFrom :: (Integral a, Bounded a) => a -> [a]
integralEnumFrom n = integralEnumFromTo n maxBound

integralEnumFromThen :: (Integral a, Bounded a) => a -> a -> [a]
integralEnumFromThen m n = integralEnumFromThenTo m n (if n >= m then maxBound else minBound)

integralEnumFromTo :: Integral a => a -> a -> [a]
integralEnumFromTo m n = map fromInteger [toInteger m .. toInteger n]

integralEnumFromThenTo :: Integral a => a -> a -> a -> [a]
integralEnumFromThenTo m n limit = map fromInteger [toInteger m, toInteger n .. toInteger limit]

numericEnumFrom :: Fractional a => a -> [a]
numericEnumFrom = fractionsFrom

numericEnumFromThen :: Fractional a => a -> a -> [a]
numericEnumFromThen = fractionsFromThen

numericEnumFromTo :: (Ord a, Fractional a) => a -> a -> [a]
numericEnumFromTo = fractionsFromTo

numericEnumFromThenTo :: (Ord a, Fractional a) => a -> a -> a -> [a]
numericEnumFromThenTo = fractionsFromThenTo
