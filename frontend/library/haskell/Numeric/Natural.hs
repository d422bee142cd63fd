module Numeric.Natural (Natural) where

import Data.Bits
import Keen.Failure
import Keen.Ix

newtype Natural = Natural Integer
  deriving newtype (Eq, Ord, Show, Ix, Real, Integral)

natural :: Integer -> Natural
natural n = if n < 0 then raiseText Underflowed "arithmetic underflow"# else Natural n

instance Num Natural where
  Natural x + Natural y = Natural (x + y)
  Natural x - Natural y = natural (x - y)
  Natural x * Natural y = Natural (x * y)
  abs x = x
  signum (Natural x) = Natural (signum x)
  fromInteger n = natural n

instance Enum Natural where
  succ x = x + 1
  pred x = x - 1
  toEnum n = if n < 0 then errorText "toEnum: unexpected negative Int"# else Natural (toInteger n)
  fromEnum (Natural n) = fromEnum n
  enumFrom (Natural n) = map Natural [n ..]
  enumFromThen (Natural m) (Natural n) = map Natural (if n >= m then [m, n ..] else [m, n .. 0])
  enumFromTo (Natural m) (Natural n) = map Natural [m .. n]
  enumFromThenTo (Natural m) (Natural n) (Natural limit) = map Natural [m, n .. limit]

instance Read Natural where
  readsPrec context text = [(Natural n, rest) | (n, rest) <- readsPrec context text, n >= 0]

instance Bits Natural where
  Natural x .&. Natural y = Natural (x .&. y)
  Natural x .|. Natural y = Natural (x .|. y)
  xor (Natural x) (Natural y) = Natural (xor x y)
  complement _ = errorText "Bits.complement: Natural complement undefined"#
  shift (Natural x) n = Natural (shift x n)
  rotate x n = shift x n
  zeroBits = 0
  bit n = Natural (bit n)
  clearBit (Natural x) n = Natural (clearBit x n)
  testBit (Natural x) n = testBit x n
  popCount (Natural x) = popCount x
  bitSizeMaybe _ = Nothing
  isSigned _ = False
