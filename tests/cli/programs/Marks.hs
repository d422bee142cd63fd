module Marks where

data Pair = Pair !Int [Int]

total :: Int -> [Int] -> Int
total acc [] = acc
total acc (x : xs) = total (acc + x) xs

from :: Int -> [Int]
from n = n : from (square n)

square :: Int -> Int
square n = n * n

first :: Int -> Int -> Int
first a _ = a

pair :: Int -> Pair
pair n = Pair size (from n)
  where
    size = square n
