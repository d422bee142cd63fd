-- | The Prelude's functions on lists.
module Keen.List where

import Keen.Failure
import Keen.Number
import Keen.Order
import Keen.Prim
import Keen.Types

infixl 9 !!

head, last :: [a] -> a
head (x : _) = x
head [] = errorText "Prelude.head: empty list"#
last [] = errorText "Prelude.last: empty list"#
last (first : others) = go first others
  where
    go x [] = x
    go _ (x : xs) = go x xs

tail, init, reverse, cycle :: [a] -> [a]
tail (_ : xs) = xs
tail [] = errorText "Prelude.tail: empty list"#
init [] = errorText "Prelude.init: empty list"#
init (first : others) = go first others
  where
    go _ [] = []
    go x (y : ys) = x : go y ys
reverse xs = reverseOnto xs []
cycle [] = errorText "Prelude.cycle: empty list"#
cycle xs = let endless = xs ++ endless in endless

reverseOnto :: [a] -> [a] -> [a]
reverseOnto [] done = done
reverseOnto (x : xs) done = reverseOnto xs (x : done)

(!!) :: [a] -> Int -> a
list !! position = if position < 0 then errorText "Prelude.!!: negative index"# else go list position
  where
    go :: [a] -> Int -> a
    go [] !_ = errorText "Prelude.!!: index too large"#
    go (x : xs) n = if n == 0 then x else go xs (n - 1)

filter :: (a -> Bool) -> [a] -> [a]
filter _ [] = []
filter p (x : xs) = if p x then x : filter p xs else filter p xs

scanl :: (b -> a -> b) -> b -> [a] -> [b]
scanl f z list = z : case list of
  [] -> []
  x : xs -> scanl f (f z x) xs

scanr :: (a -> b -> b) -> b -> [a] -> [b]
scanr _ z [] = [z]
scanr f z (x : xs) = f x (head rest) : rest
  where rest = scanr f z xs

scanl1, scanr1 :: (a -> a -> a) -> [a] -> [a]
scanl1 _ [] = []
scanl1 f (x : xs) = scanl f x xs
scanr1 _ [] = []
scanr1 _ [x] = [x]
scanr1 f (x : xs) = f x (head rest) : rest
  where rest = scanr1 f xs

iterate :: (a -> a) -> a -> [a]
iterate f x = x : iterate f (f x)

repeat :: a -> [a]
repeat x = let xs = x : xs in xs

replicate :: Int -> a -> [a]
replicate n x = if n <= 0 then [] else x : replicate (n - 1) x

take, drop :: Int -> [a] -> [a]
take n list
  | n <= 0 = []
  | otherwise = case list of
      [] -> []
      x : xs -> x : take (n - 1) xs
drop n list
  | n <= 0 = list
  | otherwise = case list of
      [] -> []
      _ : xs -> drop (n - 1) xs

splitAt :: Int -> [a] -> ([a], [a])
splitAt n list
  | n <= 0 = ([], list)
  | otherwise = case list of
      [] -> ([], [])
      x : xs -> let (front, back) = splitAt (n - 1) xs in (x : front, back)

takeWhile, dropWhile :: (a -> Bool) -> [a] -> [a]
takeWhile _ [] = []
takeWhile p (x : xs) = if p x then x : takeWhile p xs else []
dropWhile _ [] = []
dropWhile p list@(x : xs) = if p x then dropWhile p xs else list

span, break :: (a -> Bool) -> [a] -> ([a], [a])
span _ [] = ([], [])
span p list@(x : xs) = if p x then let (front, back) = span p xs in (x : front, back) else ([], list)
break _ [] = ([], [])
break p list@(x : xs) = if p x then ([], list) else let (front, back) = break p xs in (x : front, back)

lookup :: Eq a => a -> [(a, b)] -> Maybe b
lookup _ [] = Nothing
lookup wanted ((key, value) : rest) = if wanted == key then Just value else lookup wanted rest

zip :: [a] -> [b] -> [(a, b)]
zip (x : xs) (y : ys) = (x, y) : zip xs ys
zip _ _ = []

zip3 :: [a] -> [b] -> [c] -> [(a, b, c)]
zip3 (x : xs) (y : ys) (z : zs) = (x, y, z) : zip3 xs ys zs
zip3 _ _ _ = []

zipWith :: (a -> b -> c) -> [a] -> [b] -> [c]
zipWith f (x : xs) (y : ys) = f x y : zipWith f xs ys
zipWith _ _ _ = []

zipWith3 :: (a -> b -> c -> d) -> [a] -> [b] -> [c] -> [d]
zipWith3 f (x : xs) (y : ys) (z : zs) = f x y z : zipWith3 f xs ys zs
zipWith3 _ _ _ _ = []

unzip :: [(a, b)] -> ([a], [b])
unzip [] = ([], [])
unzip ((x, y) : rest) = let (xs, ys) = unzip rest in (x : xs, y : ys)

unzip3 :: [(a, b, c)] -> ([a], [b], [c])
unzip3 [] = ([], [], [])
unzip3 ((x, y, z) : rest) = let (xs, ys, zs) = unzip3 rest in (x : xs, y : ys, z : zs)

isSpace :: Char -> Bool
isSpace c@(C# code)
  | c <= ' ' = c == ' ' || c >= '\t' && c <= '\r'
  | otherwise = c >= '\160' && charCategory# code ==# 22#

lines, words :: String -> [String]
lines [] = []
lines text = let (line, others) = firstLine text in line : others
words text = case dropWhile isSpace text of
  [] -> []
  start -> let (word, rest) = break isSpace start in word : words rest

-- | The first line and the later lines. Both come from one pair, so that a long line is not kept while it is used.
firstLine :: String -> (String, [String])
firstLine [] = ([], [])
firstLine ('\n' : rest) = ([], lines rest)
firstLine (c : rest) = let (line, others) = firstLine rest in (c : line, others)

unlines, unwords :: [String] -> String
unlines [] = []
unlines (line : rest) = line ++ '\n' : unlines rest
unwords [] = []
unwords (word : rest) = word ++ if isEnd rest then [] else ' ' : unwords rest
  where
    isEnd [] = True
    isEnd _ = False
