-- | A number that is not negative, as an array of words with the least significant first.
module Keen.BigNat where

import Data.Bits
import GHC.Prim
import GHC.ST
import Keen.Integral (bitLength)
import Keen.Types (Int (..), Word (..))
import Prelude

type BigNat# = ByteArray#

data BigNat = BN# {unBigNat :: BigNat#}

toBigNat :: Integer -> BigNat
toBigNat number = runST $ ST $ \s -> case 8 * count of
  I# size -> case newByteArray# size s of
    (# s, array #) -> case fill array 0 count number s of
      s -> case unsafeFreezeByteArray# array s of (# s, frozen #) -> (# s, BN# frozen #)
  where
    count = (bitLength number + 63) `quot` 64
    fill array from@(I# at) size part s
      | size == 0 = s
      | size == 1 = case fromInteger part of W# word -> writeWordArray# array at word s
      | otherwise = fill array (from + half) (size - half) (shiftR part (64 * half)) (fill array from half low s)
      where
        half = size `quot` 2
        low = part .&. (bit (64 * half) - 1)

fromBigNat :: BigNat -> Integer
fromBigNat (BN# array) = go 0 (I# (sizeofByteArray# array) `quot` 8)
  where
    go from@(I# at) size
      | size == 0 = 0
      | size == 1 = toInteger (W# (indexWordArray# array at))
      | otherwise = let half = size `quot` 2 in go from half .|. shiftL (go (from + half) (size - half)) (64 * half)

-- | The number, if it is above the limit.
bigAbove :: Integer -> Integer -> Maybe BigNat
bigAbove limit number = if number > limit then Just (toBigNat number) else Nothing
