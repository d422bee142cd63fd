-- | Division of any real numbers, and arithmetic with a fixed number of decimal places.
module Data.Fixed
  ( div', mod', divMod', Fixed (..), HasResolution (..), showFixed
  , E0, Uni, E1, Deci, E2, Centi, E3, Milli, E6, Micro, E9, Nano, E12, Pico
  ) where

import Data.List (dropWhileEnd)
import Keen.Containers.NFData
import Keen.Lex (Scan (..), scanNumber)
import Keen.Read (boundedValue, readNumber)

div' :: (Real a, Integral b) => a -> a -> b
div' n d = floor (toRational n / toRational d)

divMod' :: (Real a, Integral b) => a -> a -> (b, a)
divMod' n d = let q = div' n d in (q, n - fromIntegral q * d)

mod' :: Real a => a -> a -> a
mod' n d = n - fromInteger (div' n d) * d

-- | A count of the smallest steps.
newtype Fixed a = MkFixed Integer
  deriving (Eq, Ord)

class HasResolution a where
  -- | How many steps make 1.
  resolution :: p a -> Integer

data E0
data E1
data E2
data E3
data E6
data E9
data E12

type Uni = Fixed E0
type Deci = Fixed E1
type Centi = Fixed E2
type Milli = Fixed E3
type Micro = Fixed E6
type Nano = Fixed E9
type Pico = Fixed E12

instance HasResolution E0 where resolution _ = 1
instance HasResolution E1 where resolution _ = 10
instance HasResolution E2 where resolution _ = 100
instance HasResolution E3 where resolution _ = 1000
instance HasResolution E6 where resolution _ = 1000000
instance HasResolution E9 where resolution _ = 1000000000
instance HasResolution E12 where resolution _ = 1000000000000

-- | Takes the count of steps as a function of the resolution.
withResolution :: HasResolution a => (Integer -> Integer) -> Fixed a
withResolution steps = let result = MkFixed (steps (resolution result)) in result

deriving newtype instance Enum (Fixed a)

instance HasResolution a => Num (Fixed a) where
  MkFixed x + MkFixed y = MkFixed (x + y)
  MkFixed x - MkFixed y = MkFixed (x - y)
  MkFixed x * MkFixed y = withResolution (div (x * y))
  negate (MkFixed x) = MkFixed (negate x)
  abs (MkFixed x) = MkFixed (abs x)
  signum (MkFixed x) = fromInteger (signum x)
  fromInteger n = withResolution (* n)

instance HasResolution a => Real (Fixed a) where
  toRational number@(MkFixed x) = fromInteger x / fromInteger (resolution number)

instance HasResolution a => Fractional (Fixed a) where
  MkFixed x / MkFixed y = withResolution (\unit -> div (x * unit) y)
  fromRational r = withResolution (\unit -> floor (r * fromInteger unit))

instance HasResolution a => RealFrac (Fixed a) where
  properFraction x = let n = truncate (toRational x) in (n, x - fromIntegral n)

-- | Takes whether to leave out zeros at the end.
showFixed :: HasResolution a => Bool -> Fixed a -> String
showFixed chop number@(MkFixed x)
  | x < 0 = '-' : showFixed chop (negate number)
  | otherwise = show whole ++ if null digits then "" else '.' : digits
  where
    unit = resolution number
    (whole, part) = divMod x unit
    scale = until (>= unit) (* 10) 10
    digits = (if chop then dropWhileEnd (== '0') else id) (tail (show (scale + (part * scale + unit - 1) `div` unit)))

instance HasResolution a => Show (Fixed a) where
  showsPrec context x = showParen (context > 6 && x < 0) (showString (showFixed False x))

instance HasResolution a => Read (Fixed a) where
  readsPrec _ = readNumber $ \text -> case scanNumber text of
    Found number count rest -> Found (fromRational (boundedValue number)) count rest
    NotFound -> NotFound

instance NFData (Fixed a)
