-- | The number theory of integer-gmp, without its representation of numbers.
module GHC.Integer.GMP.Internals
  (module GHC.Integer, gcdInteger, lcmInteger, gcdExtInteger, sqrInteger, powModInteger, recipModInteger) where

import GHC.Integer
import GHC.Natural (powModNatural)
import GHC.Num.Integer (integerGcde)

gcdInteger, lcmInteger :: Integer -> Integer -> Integer
gcdInteger = gcd
lcmInteger = lcm

sqrInteger :: Integer -> Integer
sqrInteger n = n * n

gcdExtInteger :: Integer -> Integer -> (# Integer, Integer #)
gcdExtInteger a b = case integerGcde a b of (g, x, _) -> (# g, x #)

-- | Gives 0 if there is no inverse.
recipModInteger :: Integer -> Integer -> Integer
recipModInteger n modulus = case integerGcde n modulus of (g, x, _) -> if g == 1 then x `mod` abs modulus else 0

powModInteger :: Integer -> Integer -> Integer -> Integer
powModInteger base count modulus
  | count < 0 = powModInteger (recipModInteger base modulus) (negate count) modulus
  | otherwise = toInteger (powModNatural (fromInteger (base `mod` size)) (fromInteger count) (fromInteger size))
  where size = abs modulus
