-- | Routines on integers, as in "Keen.Routines.Blocks".
module Keen.Routines.Integer where

import Keen.Prim

-- | A bit of the two's complement, 0 or 1, without making a shifted copy. The position is not negative.
testBitInteger# :: Integer# -> Int# -> Int#
testBitInteger# n position = andInt# (integerToInt# (shiftRightInteger# n position)) 1#
{-# NOINLINE testBitInteger# #-}
