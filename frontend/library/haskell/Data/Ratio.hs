module Data.Ratio (Ratio, Rational, (%), numerator, denominator, approxRational) where

import Keen.Number
import Keen.Ratio
import Keen.Types

-- | The simplest fraction within a distance of a number.
approxRational :: RealFrac a => a -> a -> Rational
approxRational x distance
  | low > 0 = simplestBetween low high
  | high < 0 = negate (simplestBetween (negate high) (negate low))
  | otherwise = 0
  where
    low = toRational x - abs (toRational distance)
    high = toRational x + abs (toRational distance)

-- | Follows the continued fractions of two positive numbers until they differ.
simplestBetween :: Rational -> Rational -> Rational
simplestBetween low high
  | whole == low = low
  | whole + 1 <= high = whole + 1
  | otherwise = whole + recip (simplestBetween (recip (high - whole)) (recip (low - whole)))
  where whole = fromInteger (floor low)
