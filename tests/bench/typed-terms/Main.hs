{-# LANGUAGE GADTs #-}
-- Evaluates typed terms, which are built at run time, in many environments.
module Main (main) where

import Data.List (foldl')
import System.Environment (getArgs)

data Term a where
  Input :: Term Int
  Number :: Int -> Term Int
  Add, Multiply :: Term Int -> Term Int -> Term Int
  Less :: Term Int -> Term Int -> Term Bool
  Not :: Term Bool -> Term Bool
  If :: Term Bool -> Term a -> Term a -> Term a
  Pair :: Term a -> Term b -> Term (a, b)
  First :: Term (a, b) -> Term a
  Second :: Term (a, b) -> Term b

eval :: Int -> Term a -> a
eval x Input = x
eval _ (Number n) = n
eval x (Add a b) = eval x a + eval x b
eval x (Multiply a b) = eval x a * eval x b `rem` 1000003
eval x (Less a b) = eval x a < eval x b
eval x (Not a) = not (eval x a)
eval x (If c a b) = if eval x c then eval x a else eval x b
eval x (Pair a b) = (eval x a, eval x b)
eval x (First p) = fst (eval x p)
eval x (Second p) = snd (eval x p)

grow :: Int -> Int -> Term Int
grow 0 seed = if even (seed `div` 8) then Input else Number (seed `mod` 97)
grow depth seed = case seed `div` 16 `mod` 6 of
  0 -> Multiply (part 1) (part 2)
  1 -> If (Less (part 1) (part 2)) (part 3) (part 4)
  2 -> First (Pair (Add (part 1) (part 2)) (Less (part 3) Input))
  3 -> Second (If (Not (Less Input (part 1))) (Pair Input (part 2)) (Pair (part 3) (part 4)))
  _ -> Add (part 1) (part 2)
  where part k = grow (depth - 1) ((seed * 1103515245 + 12345 * k) `mod` 2147483647)

main :: IO ()
main = do
  [rounds, depth] <- map read <$> getArgs
  let term = grow depth rounds
  print (foldl' (\total x -> (total + eval x term) `rem` 1000003) 0 [1 .. rounds])
