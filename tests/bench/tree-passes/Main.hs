-- Compiler passes over a syntax tree. Each result is used in full, and a name supply is threaded through lazy pairs.
module Main (main) where

import Data.List (foldl')
import System.Environment (getArgs)

data Term = Name Int | Constant Int | Call Int [Term] | Bind Int Term Term

generate :: Int -> Int -> Term
generate 0 seed = if seed `mod` 3 == 0 then Constant (seed `mod` 5) else Name (seed `mod` 6)
generate depth seed
  | seed `mod` 4 == 0 = Bind (seed `mod` 6) (next 1) (next 2)
  | otherwise = Call (seed `mod` 3) (map next [1 .. 2 + seed `mod` 2])
  where next k = generate (depth - 1) ((seed * 37 + k * 11) `mod` 8191)

rename :: [(Int, Int)] -> Int -> Term -> (Term, Int)
rename scope fresh (Name x) = (Name (maybe x id (lookup x scope)), fresh)
rename _ fresh (Constant n) = (Constant n, fresh)
rename scope fresh (Call f arguments) = (Call f arguments', fresh')
  where (arguments', fresh') = renameAll scope fresh arguments
rename scope fresh (Bind x value body) = (Bind fresh value' body', fresh2)
  where
    (value', fresh1) = rename scope (fresh + 1) value
    (body', fresh2) = rename ((x, fresh) : scope) fresh1 body

renameAll :: [(Int, Int)] -> Int -> [Term] -> ([Term], Int)
renameAll _ fresh [] = ([], fresh)
renameAll scope fresh (t : ts) = (t' : ts', fresh2)
  where
    (t', fresh1) = rename scope fresh t
    (ts', fresh2) = renameAll scope fresh1 ts

shift :: Int -> Term -> Term
shift by (Name x) = Name (x + by)
shift _ (Constant n) = Constant n
shift by (Call f arguments) = Call f (map (shift by) arguments)
shift by (Bind x value body) = Bind (x + by) (shift by value) (shift by body)

mirror :: Term -> Term
mirror (Call f arguments) = Call f (reverse (map mirror arguments))
mirror (Bind x value body) = Bind x (mirror value) (mirror body)
mirror leaf = leaf

weigh :: Term -> Int
weigh (Name x) = x
weigh (Constant n) = 3 * n
weigh (Call f arguments) = foldl' (\h t -> h * 7 + weigh t) f arguments
weigh (Bind x value body) = x + 5 * weigh value - weigh body

main :: IO ()
main = do
  [count] <- map read <$> getArgs
  let passes seed = let (t, used) = rename [] 100 (generate 7 seed) in used + weigh (mirror (shift seed t))
  print (foldl' (\h seed -> h * 3 + passes seed) 0 [1 .. count])
