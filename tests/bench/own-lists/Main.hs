-- A pipeline over list and tree functions that the program defines itself.
module Main (main) where

import System.Environment (getArgs)

data Tree = Tip | Fork Tree Int Tree

upTo :: Int -> Int -> [Int]
upTo low high = if low > high then [] else low : upTo (low + 1) high

each :: (a -> b) -> [a] -> [b]
each _ [] = []
each f (x : xs) = f x : each f xs

keep :: (a -> Bool) -> [a] -> [a]
keep _ [] = []
keep p (x : xs) = if p x then x : keep p xs else keep p xs

pairUp :: [a] -> [b] -> [(a, b)]
pairUp (x : xs) (y : ys) = (x, y) : pairUp xs ys
pairUp _ _ = []

addUp :: Int -> [Int] -> Int
addUp total [] = total
addUp total (x : xs) = addUp (total + x) xs

sprout :: Int -> Int -> Tree
sprout 0 _ = Tip
sprout depth n = Fork (sprout (depth - 1) (2 * n)) n (sprout (depth - 1) (2 * n + 1))

relabel :: (Int -> Int) -> Tree -> Tree
relabel _ Tip = Tip
relabel f (Fork l n r) = Fork (relabel f l) (f n) (relabel f r)

score :: Tree -> Int
score Tip = 1
score (Fork l n r) = score l + 3 * n - score r

main :: IO ()
main = do
  [size] <- map read <$> getArgs
  print (addUp 0 (each (uncurry (*)) (pairUp (keep odd (each (* 3) (upTo 1 (1000 * size)))) (upTo 5 (1000 * size)))))
  print (addUp 0 (each (\n -> score (relabel (+ n) (sprout 9 n))) (upTo 1 size)))
