module GHC.Integer.Logarithms (integerLog2#, integerLogBase#, wordLog2#) where

import GHC.Base (Int#, Word (..), Word#)
import GHC.Num.Integer

integerLog2# :: Integer -> Int#
integerLog2# n = case integerLog2 n of W# result -> result

integerLogBase# :: Integer -> Integer -> Int#
integerLogBase# base n = case integerLogBase base n of W# result -> result

wordLog2# :: Word# -> Int#
wordLog2# n = integerLog2# (toInteger (W# n))
