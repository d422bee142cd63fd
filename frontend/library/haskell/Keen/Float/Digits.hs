-- | The shortest digits of a floating-point number, and 'show' with them.
module Keen.Float.Digits where

import Keen.Failure
import Keen.Float
import Keen.Integral
import Keen.Number
import Keen.Order
import Keen.Prim
import Keen.Show
import Keen.Types

-- | For a number that is not negative, gives @(ds, e)@ such that it is @0.ds@ times the base to the power @e@.
floatToDigits :: RealFloat a => Integer -> a -> ([Int], Int)
floatToDigits base x
  | x == 0 = ([0], 0)
  | otherwise = case decodeFloat x of
      (m, e) -> shortestDigits base (floatDigits x) (fst (floatRange x) - floatDigits x) m e

-- | Steele and White's free-format method for @m * 2^e@, in a format with so many bits and this least exponent.
-- It keeps the rest of the number, and the distances to the points halfway to its neighbours, as multiples of
-- one unit. As in GHC those points do not count as the number's own, so 1e23 shows as 9.999999999999999e22.
shortestDigits :: Integer -> Int -> Int -> Integer -> Int -> ([Int], Int)
shortestDigits base bits lowest m e
  | e < lowest = shortestDigits base bits lowest (scaleInteger m (e - lowest)) lowest
  | otherwise = settle estimate (scaleInteger (down 4) (max 0 (negate e)))
  where
    estimate = floor (fromInt (bitLength m + e - 1) * log 2 / log (fromInteger base :: Double)) :: Int
    factor = power base (abs estimate)
    down n = if estimate > 0 then n * factor else n
    quarter = scaleInteger (if estimate < 0 then factor else 1) (max 0 e)
    value = 4 * m * quarter
    above = 2 * quarter
    below = if e > lowest && m == scaleInteger 1 (bits - 1) then quarter else above

    settle :: Int -> Integer -> ([Int], Int)
    settle !k !unit = if value + above > unit then settle (k + 1) (unit * base) else (emit unit value above below, k)

    emit :: Integer -> Integer -> Integer -> Integer -> [Int]
    emit !unit !rest !high !low
      | not mayStop && not mayRoundUp = let !others = emit unit r high' low' in digit : others
      | mayStop && (not mayRoundUp || 2 * r < unit) = [digit]
      | otherwise = [digit + 1]
      where
        !(q, r) = quotRem (rest * base) unit
        !digit = fromInteger q :: Int
        !high' = high * base
        !low' = low * base
        mayStop = r < low'
        mayRoundUp = r + high' > unit

showFloat :: RealFloat a => a -> ShowS
showFloat x rest
  | isNaN x = "NaN" ++ rest
  | x < 0 || isNegativeZero x = '-' : showFloat (negate x) rest
  | isInfinite x = "Infinity" ++ rest
  | otherwise = case floatToDigits 10 x of
      (digits, e) -> if e < 0 || e > 7 then showPointAt 1 digits ('e' : shows (e - 1) rest) else showPointAt e digits rest

-- | Shows digits with a point after so many, and at least one digit on each side of it.
showPointAt :: Int -> [Int] -> ShowS
showPointAt position digits rest = if position == 0 then '0' : go 0 digits else go position digits
  where
    go :: Int -> [Int] -> String
    go 0 [] = '.' : '0' : rest
    go 0 ds = '.' : map digitChar ds ++ rest
    go n [] = '0' : go (n - 1) []
    go n (d : ds) = digitChar d : go (n - 1) ds

digitChar :: Int -> Char
digitChar d = if d < 0 || d > 9 then errorText "Char.intToDigit: not a digit"# else unsafeChr (d + 48)

showsFloatPrec :: RealFloat a => Int -> a -> ShowS
showsFloatPrec context x rest = showParen ((x < 0 || isNegativeZero x) && context > 6) (showFloat x) rest

instance Show Double where
  showsPrec context x rest = showsFloatPrec context x rest

instance Show Float where
  showsPrec context x rest = showsFloatPrec context x rest
