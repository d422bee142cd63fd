-- Compiled code calls the runtime for these, and the interpreter runs their bodies. Both must agree with lists.
{-# LANGUAGE MagicHash, UnboxedTuples #-}
module Routines (main) where

import Data.List
import Keen.Prim
import Keen.Routines.Bulk
import Keen.Routines.Integer
import Keen.Types (Int (..), Integer (..))
import Prelude

data Bytes = Bytes Bytes#

-- | An array of these bytes, after a change.
changed :: [Int] -> (Bytes# -> State# () -> State# ()) -> Bytes
changed items change = case length items of
  I# size -> case newBytes# size (newToken# (# #)) of
    (# s, bytes #) -> case freezeBytes# bytes (change bytes (store bytes 0# items s)) of (# _, frozen #) -> Bytes frozen
  where
    store _ _ [] s = s
    store bytes i (I# item : rest) s = store bytes (i +# 1#) rest (write8# bytes i item s)

pack :: [Int] -> Bytes
pack items = changed items (\_ s -> s)

unpack :: Bytes -> [Int]
unpack (Bytes bytes) = [I# (index8# bytes i) | I# i <- [0 .. I# (bytesLength# bytes) - 1]]

slice :: Int -> Int -> [a] -> [a]
slice start end = take (end - start) . drop start

chunks :: Int -> [a] -> [[a]]
chunks size = takeWhile (not . null) . map (take size) . iterate (drop size)

sample :: [Int]
sample = concat [[1, 200, 1, 200, 1, 200, 1, 200], replicate 8 1, [7, 0, 1, 200, 0, 0, 1, 1], take 8 (cycle [1, 200])]

-- | 1, 200, 1, 200, ... from the lowest byte.
value :: Int
value = foldr (\byte high -> byte + 256 * high) 0 (take 8 sample)

main :: IO ()
main = case (pack sample, value) of
  (Bytes bytes, I# wanted) -> do
    let stretches count = [(start, end) | start <- [0, 1, 3], end <- [start, 3, count - 1, count], start <= end]
        places = [(from, to, count) | from <- [0, 2, 9], to <- [0, 4, 24], count <- [0, 1, 8]]
        itemwise = [(size, stretch) | size <- [1, 2, 4, 8], stretch <- stretches (32 `div` size)]
    print $ and
      [ [I# (findItem# bytes z s e wanted), I# (findLastItem# bytes z s e wanted), I# (countItem# bytes z s e wanted)]
          == [head (found ++ [-1]), last (-1 : found), length found]
        && unpack (changed sample (\array -> fillItems# array z s e wanted))
          == take (start * size) sample ++ concat (replicate (end - start) (take size sample)) ++ drop (end * size) sample
      | (size@(I# z), (start@(I# s), end@(I# e))) <- itemwise
      , let found = map (+ start) (elemIndices (take size sample) (slice start end (chunks size sample))) ]
    print $ and
      [ unpack (changed sample (\array -> moveBytes# array f array t c)) == take to sample ++ piece ++ drop (to + count) sample
        && I# (compareBytes# bytes f bytes t c) == fromEnum (compare piece (slice to (to + count) sample)) - 1
        && I# (findBytes# bytes t 31# bytes f c) == maybe (-1) (+ to) (findIndex (isPrefixOf piece) (tails (slice to 31 sample)))
      | (from@(I# f), to@(I# t), count@(I# c)) <- places, let piece = slice from (from + count) sample ]
    let text = concat (replicate 20 [0x61, 0xC3, 0xA9, 0xE2, 0x82, 0xAC, 0xF0, 0x9F, 0x98, 0x80])
        faults = [[], [0x80], [0xC0, 0x80], [0xE0, 0x9F, 0x80], [0xED, 0xA0, 0x80], [0xF4, 0x90, 0x80, 0x80], [0xF0, 0x9F, 0x98], [0xF5]]
    print [I# (skipUtf8# array 1# (bytesLength# array)) | fault <- faults, Bytes array <- [pack (take 10 text ++ fault)]]
    print [ (I# (countCharacters# array 1# 200#), [I# (skipCharacters# array 1# 200# n) | I# n <- [-1, 0, 1, 64, 78, 79, 80]])
          | Bytes array <- [pack text] ]
    print $ and
      [ toInteger (I# (testBitInteger# n at)) == number `div` 2 ^ I# at `mod` 2
      | magnitude <- [0, 5, 2 ^ 64, 2 ^ 130 + 2 ^ 65, 2 ^ 128 - 1], number@(Z# n) <- [magnitude, -magnitude]
      , I# at <- [0, 2, 63, 64, 65, 66, 128, 130, 500] ]
