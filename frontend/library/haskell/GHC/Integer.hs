module GHC.Integer
  ( Integer, smallInteger, integerToInt, wordToInteger, integerToWord, hashInteger, shiftLInteger, shiftRInteger,
    testBitInteger, quotRemInteger, divModInteger, plusInteger, minusInteger, timesInteger, quotInteger, remInteger,
    divInteger, modInteger, andInteger, orInteger, xorInteger, negateInteger, absInteger, signumInteger,
    complementInteger, eqInteger, neqInteger, ltInteger, leInteger, gtInteger, geInteger, compareInteger
  )
where

import Data.Bits
import GHC.Base (Int (..), Int#, Word (..), Word#)

smallInteger :: Int# -> Integer
smallInteger n = toInteger (I# n)

wordToInteger :: Word# -> Integer
wordToInteger n = toInteger (W# n)

integerToInt, hashInteger, integerToWord :: Integer -> Int#
integerToInt n = case fromInteger n of I# low -> low
hashInteger n = integerToInt n
integerToWord n = integerToInt n

shiftLInteger, shiftRInteger :: Integer -> Int# -> Integer
shiftLInteger n count = shiftL n (I# count)
shiftRInteger n count = shiftR n (I# count)

testBitInteger :: Integer -> Int# -> Bool
testBitInteger n position = testBit n (I# position)

quotRemInteger, divModInteger :: Integer -> Integer -> (# Integer, Integer #)
quotRemInteger n d = case quotRem n d of (q, r) -> (# q, r #)
divModInteger n d = case divMod n d of (q, r) -> (# q, r #)

plusInteger, minusInteger, timesInteger, quotInteger, remInteger, divInteger, modInteger, andInteger, orInteger, xorInteger :: Integer -> Integer -> Integer
plusInteger = (+)
minusInteger = (-)
timesInteger = (*)
quotInteger = quot
remInteger = rem
divInteger = div
modInteger = mod
andInteger = (.&.)
orInteger = (.|.)
xorInteger = xor

negateInteger, absInteger, signumInteger, complementInteger :: Integer -> Integer
negateInteger = negate
absInteger = abs
signumInteger = signum
complementInteger = complement

eqInteger, neqInteger, ltInteger, leInteger, gtInteger, geInteger :: Integer -> Integer -> Bool
eqInteger = (==)
neqInteger = (/=)
ltInteger = (<)
leInteger = (<=)
gtInteger = (>)
geInteger = (>=)

compareInteger :: Integer -> Integer -> Ordering
compareInteger = compare
