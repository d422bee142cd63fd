-- Splits text with functions that return lazy pairs: lines, words, span, partition and one of its own.
module Main (main) where

import Data.Char (isDigit, ord)
import Data.List (foldl', partition)
import System.Environment (getArgs)

fields :: String -> [String]
fields text = case break (== ',') text of
  (field, _ : rest) -> field : fields rest
  (field, []) -> [field]

entry :: Int -> String
entry n = show (n * 7919 `mod` 100003) ++ ",north " ++ show (n `mod` 97) ++ " east,parcel of 12 crates\n"

rate :: String -> Int
rate line = sum (map value numbers) + 3 * sum (map length names)
  where
    (numbers, names) = partition (all isDigit) (concatMap words (fields line))
    value = foldl' (\n c -> n * 10 + ord c - 48) 0

main :: IO ()
main = do
  [count] <- map read <$> getArgs
  print (foldl' (\h line -> h * 3 + rate line) 0 (lines (concatMap entry [1 .. count])))
