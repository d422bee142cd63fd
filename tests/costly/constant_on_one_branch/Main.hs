-- Nearly every call of `weight` has the same argument.
import Data.List (sort)

weight :: Int -> Int
weight n = sum (zipWith (*) [1 ..] (sort [k * k `mod` 1009 | k <- [1 .. n]]))

main :: IO ()
main = print (sum [weight (if x > 5 then 2000 else x) + x | x <- [1 .. 20000]])
