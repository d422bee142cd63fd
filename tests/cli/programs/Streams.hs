-- Each line runs in constant space when evaluated lazily, and invites an optimisation that would keep a long list.
{-# LANGUAGE BangPatterns #-}
import Control.Monad
import Data.IORef
import Data.List (foldl', iterate')
import System.Environment

total :: [Int] -> Int
total = foldl' (+) 0

from :: Int -> Int -> [Int]
from a b = if a > b then [] else a : from (a + 1) b

-- Its consumer needs all of the result, which is no reason to build that first.
doubled :: [Int] -> [Int]
doubled [] = []
doubled (x : xs) = 2 * x : doubled xs

-- The list does not depend on `k`, and must not be shared between calls.
scaled :: Int -> Int -> Int
scaled n = \k -> total (map (* k) (from 1 n))
{-# NOINLINE scaled #-}

constant :: Int -> Int
constant k = total (filter (> k) (from 1 1000000))
{-# NOINLINE constant #-}

-- Strict in a pair that it only selects from: the second part must not hold on to the first.
split :: [Int] -> ([Int], Int)
split [] = ([], 0)
split (x : xs) = let (ys, end) = split xs in (x : ys, end)

-- An argument that is only passed on must not be kept by the caller meanwhile.
finally' :: [Int] -> Int -> Int
finally' xs k = let !t = total xs in t + k
{-# NOINLINE finally' #-}

whole :: [Int]
whole = from 1 1000000

main :: IO ()
main = do
  n <- fmap ((+ 1000000) . length) getArgs
  print (total (doubled (from 1 n)))
  print (total (from 1 n) `div` length (from 1 n))
  let f = scaled n
  print (f 1 + f 2)
  print (constant n + constant (n - 5))
  print (case split (from 1 n) of (ys, end) -> let !t = total ys in t + end)
  print (finally' (from 1 n) n)
  print (total whole)
  print (length [() | _ <- "ab", y <- from 1 n, y > 0])
  print (iterate' (+ 1) 0 !! n :: Int)
  cell <- newIORef 0
  forM_ [1, 1] (\k -> forM_ (from 1 n) (\x -> modifyIORef' cell (+ k * x)))
  readIORef cell >>= print
