-- A simulation whose records have lazy fields, and whose state is a list rebuilt at each step.
module Main (main) where

import Data.List (foldl')
import System.Environment (getArgs)
import Text.Printf (printf)

data Vector = Vector Double Double Double
data Body = Body {position :: Vector, velocity :: Vector, mass :: Double}

plus, minus :: Vector -> Vector -> Vector
plus (Vector a b c) (Vector x y z) = Vector (a + x) (b + y) (c + z)
minus (Vector a b c) (Vector x y z) = Vector (a - x) (b - y) (c - z)

scale :: Double -> Vector -> Vector
scale k (Vector x y z) = Vector (k * x) (k * y) (k * z)

norm :: Vector -> Double
norm (Vector x y z) = sqrt (x * x + y * y + z * z + 0.01)

pull :: Body -> Body -> Vector
pull on by = scale (mass by / norm gap ^ (3 :: Int)) gap
  where gap = position by `minus` position on

step :: [Body] -> [Body]
step bodies = map move bodies
  where
    move body = body {position = position body `plus` scale 0.01 v, velocity = v}
      where v = velocity body `plus` scale 0.01 (foldr (plus . pull body) (Vector 0 0 0) bodies)

energy :: [Body] -> Double
energy bodies = sum [mass b * norm (velocity b) ^ (2 :: Int) + norm (position b) | b <- bodies]

main :: IO ()
main = do
  [steps] <- map read <$> getArgs
  let start = [Body (Vector k (k * k / 9) (3 - k)) (Vector 0 (k / 20) 0) (1 + k / 10) | k <- [1 .. 12]]
  printf "%.3f\n" (foldl' (+) 0 (map energy (take steps (iterate step start))))
