-- | Integers of fewer than 64 bits. Each is kept in an 'Int', in the range of its type.
module Keen.Narrow (Narrow (..), Width (..)) where

import Data.Bits
import Keen.Enum
import Keen.Failure
import Keen.Ix
import Keen.Number
import Keen.Prim
import Keen.Read
import Keen.Types
import Prelude

newtype Narrow w = Narrow Int
  deriving newtype (Eq, Ord, Show, Ix)

-- | The methods do not look at their argument.
class Width w where
  width :: Narrow w -> Int
  hasSign :: Narrow w -> Bool
  typeName :: Narrow w -> Text#

-- | Keeps the low bits.
wrap :: forall w. Width w => Int -> Narrow w
wrap n
  | hasSign sample = Narrow (unsafeShiftR (unsafeShiftL n spare) spare)
  | otherwise = Narrow (n .&. mask sample)
  where
    sample = Narrow 0 :: Narrow w
    spare = 64 - width sample
{-# INLINE wrap #-}

mask :: Width w => Narrow w -> Int
mask x = unsafeShiftL 1 (width x) - 1

-- | The bits, without copies of the sign.
unsigned :: Width w => Narrow w -> Int
unsigned x@(Narrow n) = n .&. mask x

instance Width w => Bounded (Narrow w) where
  minBound = let sample = Narrow 0 :: Narrow w in if hasSign sample then bit (width sample - 1) else sample
  maxBound = complement minBound

instance Width w => Num (Narrow w) where
  Narrow x + Narrow y = wrap (x + y)
  Narrow x - Narrow y = wrap (x - y)
  Narrow x * Narrow y = wrap (x * y)
  abs (Narrow x) = wrap (abs x)
  signum (Narrow x) = Narrow (signum x)
  fromInteger n = wrap (fromInteger n)
  fromInt n = wrap n
  fromWord n = wrap (fromWord n)
  addsExactly _ = True

instance Width w => Real (Narrow w) where
  toRational (Narrow x) = toRational x
  asDouble (Narrow x) = Just (fromInt x)

-- | A quotient, which overflows only for the least value and -1.
quotient :: Width w => Int -> Narrow w
quotient n = case wrap n of result@(Narrow kept) -> if hasSign result && kept /= n then overflow () else result
{-# INLINE quotient #-}

instance Width w => Integral (Narrow w) where
  quot (Narrow n) (Narrow d) = quotient (quot n d)
  rem (Narrow n) (Narrow d) = Narrow (rem n d)
  div (Narrow n) (Narrow d) = quotient (div n d)
  mod (Narrow n) (Narrow d) = Narrow (mod n d)
  quotRem n d = let { !q = quot n d; !r = n - q * d } in (q, r)
  divMod n d = let { !q = div n d; !r = n - q * d } in (q, r)
  toInteger (Narrow n) = toInteger n
  asMachine (Narrow n) = Signed n

instance Width w => Enum (Narrow w) where
  succ x = boundedSucc (typeName x) x
  pred x = boundedPred (typeName x) x
  toEnum n = boundedToEnum (typeName (Narrow 0 :: Narrow w)) n
  fromEnum (Narrow n) = n
  countsByInt _ = True
  enumFrom x = boundedFrom x
  enumFromThen x y = boundedFromThen x y
  enumFromTo x y = wordsFromTo x y
  enumFromThenTo (Narrow x) (Narrow y) (Narrow z) = map Narrow (enumFromThenTo x y z)

instance Width w => Read (Narrow w) where
  readsPrec context text = readIntegral context text

instance Width w => Bits (Narrow w) where
  Narrow x .&. Narrow y = Narrow (x .&. y)
  Narrow x .|. Narrow y = Narrow (x .|. y)
  xor (Narrow x) (Narrow y) = Narrow (xor x y)
  complement (Narrow x) = wrap (complement x)
  shiftL (Narrow x) n = wrap (shiftL x n)
  shiftR (Narrow x) n = Narrow (shiftR x n)
  unsafeShiftL (Narrow x) n = wrap (unsafeShiftL x n)
  unsafeShiftR (Narrow x) n = Narrow (unsafeShiftR x n)
  rotate x n = let k = n .&. (width x - 1) in wrap (unsafeShiftL (unsigned x) k .|. unsafeShiftR (unsigned x) (width x - k))
  zeroBits = Narrow 0
  bit n = wrap (bit n)
  testBit x n = testBit (unsigned x) n
  popCount x = popCount (unsigned x)
  bitSizeMaybe x = Just (width x)
  isSigned x = hasSign x

instance Width w => FiniteBits (Narrow w) where
  finiteBitSize x = width x
  countLeadingZeros x = countLeadingZeros (unsigned x) - (64 - width x)
  countTrailingZeros x@(Narrow n) = min (width x) (countTrailingZeros n)
