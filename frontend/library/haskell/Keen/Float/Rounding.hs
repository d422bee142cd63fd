module Keen.Float.Rounding (roundDigits) where

import Prelude

-- | Rounds or pads to so many digits in a base, a half to the even one. A carry out of the first adds one more.
roundDigits :: Int -> Int -> [Int] -> [Int]
roundDigits base size digits = if roundsUp then reverse (increment (reverse kept)) else kept
  where
    kept = take size (digits ++ repeat 0)
    roundsUp = case drop size digits of
      next : others -> 2 * next > base || 2 * next == base && (any (/= 0) others || odd (last (0 : kept)))
      [] -> False
    increment [] = [1]
    increment (d : ds) = if d == base - 1 then 0 : increment ds else d + 1 : ds
