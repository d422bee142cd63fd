-- | Blocks of 64 consecutive 'Int's. A block is known by its number, and a set of its members by a word.
module Keen.Containers.Block where

import Data.Bits
import Prelude

blockOf :: Int -> Int
blockOf x = x `unsafeShiftR` 6

-- | The word that holds only this member.
bitOf :: Int -> Int
bitOf x = 1 `unsafeShiftL` (x .&. 63)

-- | The words that hold all the members of its block before it, and all those after it.
bitsBelow, bitsAbove :: Int -> Int
bitsBelow x = bitOf x - 1
bitsAbove x = negate (bitOf x) `unsafeShiftL` 1

-- | The least and the greatest member in a block, whose word is not zero.
lowest, highest :: Int -> Int -> Int
lowest block word = block `unsafeShiftL` 6 + countTrailingZeros word
highest block word = block `unsafeShiftL` 6 + 63 - countLeadingZeros word

withoutLowest, withoutHighest :: Int -> Int
withoutLowest word = word .&. (word - 1)
withoutHighest word = word `xor` bitOf (highest 0 word)

nonZero :: Int -> Maybe Int
nonZero word = if word == 0 then Nothing else Just word

foldrBlock, foldrBlock' :: (Int -> b -> b) -> Int -> Int -> b -> b
foldrBlock f !block word end
  | word == 0 = end
  | otherwise = (f $! lowest block word) (foldrBlock f block (withoutLowest word) end)
foldrBlock' f !block word !end
  | word == 0 = end
  | otherwise = foldrBlock' f block (withoutHighest word) ((f $! highest block word) end)

foldlBlock, foldlBlock' :: (b -> Int -> b) -> b -> Int -> Int -> b
foldlBlock f start !block word
  | word == 0 = start
  | otherwise = f (foldlBlock f start block (withoutHighest word)) $! highest block word
foldlBlock' f !start !block word
  | word == 0 = start
  | otherwise = foldlBlock' f (f start $! lowest block word) block (withoutLowest word)
