-- Renders a nested document with (++) and concatMap, as most programs write text.
module Main (main) where

import Data.Char (ord)
import Data.List (foldl', intercalate)
import System.Environment (getArgs)

data Node = Text String | Number Int | Element String [(String, String)] [Node]

grow :: Int -> Int -> Node
grow 0 seed
  | even seed = Text ("entry <" ++ show seed ++ "> & more")
  | otherwise = Number seed
grow depth seed =
  Element (names !! (seed `mod` 4)) [("id", 'n' : show seed), ("class", names !! (depth `mod` 4))]
    [grow (depth - 1) ((seed * 31 + k) `mod` 10007) | k <- [1 .. 2 + seed `mod` 2]]
  where names = ["section", "list", "item", "note"]

escape :: String -> String
escape = concatMap one
  where
    one '<' = "&lt;"
    one '>' = "&gt;"
    one '&' = "&amp;"
    one c = [c]

render :: Int -> Node -> String
render margin (Text s) = replicate margin ' ' ++ escape s ++ "\n"
render margin (Number n) = replicate margin ' ' ++ show n ++ "\n"
render margin (Element name attributes children) =
  replicate margin ' ' ++ "<" ++ name ++ " " ++ intercalate " " (map attribute attributes) ++ ">\n"
    ++ concatMap (render (margin + 2)) children
    ++ replicate margin ' ' ++ "</" ++ name ++ ">\n"
  where attribute (key, value) = key ++ "=\"" ++ escape value ++ "\""

checksum :: String -> Int
checksum = foldl' (\h c -> h * 33 + ord c) 5381

main :: IO ()
main = do
  [count] <- map read <$> getArgs
  print (foldl' (\h seed -> h + checksum (render 0 (grow 7 seed))) 0 [1 .. count])
