-- | Arithmetic on fractions.
module Keen.Ratio where

import Keen.Failure
import Keen.Number
import Keen.Order
import Keen.Prim
import Keen.Show
import Keen.Types

numerator, denominator :: Ratio a -> a
numerator (n :% _) = n
denominator (_ :% d) = d

instance Eq a => Eq (Ratio a) where
  (a :% b) == (c :% d) = a == c && b == d

instance Integral a => Ord (Ratio a) where
  compare (a :% b) (c :% d) = compare (a * d) (c * b)

instance Integral a => Num (Ratio a) where
  (a :% b) + (c :% d) = reduce (a * d + c * b) (b * d)
  (a :% b) - (c :% d) = reduce (a * d - c * b) (b * d)
  (a :% b) * (c :% d) = reduce (a * c) (b * d)
  negate (n :% d) = negate n :% d
  abs (n :% d) = abs n :% d
  signum (n :% _) = signum n :% 1
  fromInteger n = fromInteger n :% 1

  -- Powers of a fraction in lowest terms are in lowest terms, unless they overflow.
  timesPower x@(a :% b) y@(c :% d) = case asMachine a of
    Unbounded -> (a * c) :% (b * d)
    _ -> x * y

instance Integral a => Fractional (Ratio a) where
  (a :% b) / (c :% d) = (a * d) % (b * c)
  recip (n :% d)
    | n == 0 = zeroDenominator ()
    | otherwise = if n < 0 then negate d :% negate n else d :% n
  fromRational (n :% d) = fromInteger n % fromInteger d

instance Integral a => Real (Ratio a) where
  toRational (n :% d) = toInteger n :% toInteger d

instance Integral a => RealFrac (Ratio a) where
  properFraction (n :% d) = case quotRem n d of (q, r) -> (fromIntegral q, r :% d)

instance Integral a => Enum (Ratio a) where
  succ x = x + 1
  pred x = x - 1
  toEnum n = fromInt n :% 1
  fromEnum x = truncate x
  enumFrom x = fractionsFrom x
  enumFromThen x y = fractionsFromThen x y
  enumFromTo x y = fractionsFromTo x y
  enumFromThenTo x y z = fractionsFromThenTo x y z

instance Show a => Show (Ratio a) where
  showsPrec context (n :% d) = showParen (context > 7) (showsPrec 8 n . showString " % " . showsPrec 8 d)
