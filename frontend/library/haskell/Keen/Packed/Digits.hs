-- | Reading decimal digits from an array.
module Keen.Packed.Digits where

import Keen.Bytes
import Keen.Packed
import Keen.Packed.Prelude

-- | The value of the digits at the start of a span, which wraps, and where they end.
digitsIn :: Span -> Step Int
digitsIn (Span a i j) = go 0 i
  where
    go !n !k
      | k < j, digit <- byteAt a k - 48, digit `isBelow` 10 = go (10 * n + digit) (k + 1)
      | otherwise = Step n k
{-# INLINE digitsIn #-}

-- | The same without wrapping. Halving keeps it below quadratic time.
longDigitsIn :: Span -> Step Integer
longDigitsIn whole@(Span a start _) = case digitsIn whole of
  Step n end -> Step (if end - start <= 18 then toInteger n else between start end) end
  where
    between i j
      | j - i <= 18 = case digitsIn (Span a i j) of Step n _ -> toInteger n
      | otherwise = let half = (j - i) `quot` 2 in between i (j - half) * 10 ^ half + between (j - half) j

-- | A number that may have a sign, and what follows it.
signedWith :: (Packed s, Num a) => (Span -> Step a) -> s -> Maybe (a, s)
signedWith digits (open -> Span a i j)
  | i == j = Nothing
  | otherwise =
      let !sign = byteAt a i
          !start = if sign == 45 || sign == 43 then i + 1 else i
       in case digits (Span a start j) of
            Step n end | end == start -> Nothing
                       | otherwise -> let { !value = if sign == 45 then negate n else n; !rest = close a end j } in Just (value, rest)
{-# INLINE signedWith #-}
