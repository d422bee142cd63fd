module GHC.Natural
  ( Natural, mkNatural, isValidNatural, minusNaturalMaybe, powModNatural, plusNatural, minusNatural, timesNatural,
    quotNatural, remNatural, gcdNatural, lcmNatural, andNatural, orNatural, xorNatural, negateNatural, signumNatural,
    quotRemNatural, shiftLNatural, shiftRNatural, testBitNatural, popCountNatural, naturalFromInteger,
    naturalToInteger, wordToNatural, naturalToWord, naturalToWordMaybe
  )
where

import Data.Bits
import Numeric.Natural

-- | Takes groups of 32 bits, the lowest first.
mkNatural :: [Word] -> Natural
mkNatural = foldr (\low high -> shiftL high 32 .|. fromIntegral (low .&. 0xffffffff)) 0

isValidNatural :: Natural -> Bool
isValidNatural n = n >= 0

minusNaturalMaybe :: Natural -> Natural -> Maybe Natural
minusNaturalMaybe m n = if m >= n then Just (m - n) else Nothing

powModNatural :: Natural -> Natural -> Natural -> Natural
powModNatural base count modulus = go (1 `rem` modulus) (base `rem` modulus) count
  where
    go !result !x n
      | n == 0 = result
      | otherwise = go (if odd n then result * x `rem` modulus else result) (x * x `rem` modulus) (n `quot` 2)

plusNatural, minusNatural, timesNatural, quotNatural, remNatural, gcdNatural, lcmNatural, andNatural, orNatural, xorNatural :: Natural -> Natural -> Natural
plusNatural = (+)
minusNatural = (-)
timesNatural = (*)
quotNatural = quot
remNatural = rem
gcdNatural = gcd
lcmNatural = lcm
andNatural = (.&.)
orNatural = (.|.)
xorNatural = xor

negateNatural, signumNatural :: Natural -> Natural
negateNatural = negate
signumNatural = signum

quotRemNatural :: Natural -> Natural -> (Natural, Natural)
quotRemNatural = quotRem

shiftLNatural, shiftRNatural :: Natural -> Int -> Natural
shiftLNatural = shiftL
shiftRNatural = shiftR

testBitNatural :: Natural -> Int -> Bool
testBitNatural = testBit

popCountNatural :: Natural -> Int
popCountNatural = popCount

naturalFromInteger :: Integer -> Natural
naturalFromInteger = fromInteger

naturalToInteger :: Natural -> Integer
naturalToInteger = toInteger

wordToNatural :: Word -> Natural
wordToNatural = fromIntegral

naturalToWord :: Natural -> Word
naturalToWord = fromIntegral

naturalToWordMaybe :: Natural -> Maybe Word
naturalToWordMaybe = toIntegralSized
