-- Stresses: specialising a bytecode machine to a constant program.  The code
-- array, the program counter and the depth of the stack are static; only the
-- numbers on the stack and in the registers depend on the input.
-- Usage: main N
module Main (main) where

import Data.Array
import System.Environment (getArgs)

data Instruction
  = Push Int
  | Load Int
  | Store Int
  | Add
  | Mul
  | Div
  | Mod
  | Less
  | Dup
  | Jump Int
  | JumpIfZero Int
  | Halt

data Machine = Machine { counter :: !Int, stack :: [Int], registers :: [Int] }

replaceAt :: Int -> a -> [a] -> [a]
replaceAt i x xs = take i xs ++ x : drop (i + 1) xs

step :: Instruction -> Machine -> Machine
step instruction m = case (instruction, stack m) of
  (Push n, s)           -> next (n : s)
  (Load r, s)           -> let x = registers m !! r in x `seq` next (x : s)
  (Store r, x : s)      -> (next s) { registers = replaceAt r x (registers m) }
  (Add, y : x : s)      -> push (x + y) s
  (Mul, y : x : s)      -> push (x * y) s
  (Div, y : x : s)      -> push (x `div` y) s
  (Mod, y : x : s)      -> push (x `mod` y) s
  (Less, y : x : s)     -> push (if x < y then 1 else 0) s
  (Dup, x : s)          -> next (x : x : s)
  (Jump target, _)      -> m { counter = target }
  (JumpIfZero t, x : s) -> if x == 0 then m { counter = t, stack = s } else next s
  _                     -> error ("stack underflow at " ++ show (counter m))
  where
    next s = m { counter = counter m + 1, stack = s }
    push x s = x `seq` next (x : s)

run :: Array Int Instruction -> Machine -> Int
run code m = case code ! counter m of
  Halt        -> head (stack m)
  instruction -> run code (step instruction m)

-- Adds up the lengths of the Collatz sequences that start from n down to 1.
-- The registers hold n, the current term and the total.
collatz :: Array Int Instruction
collatz = listArray (0, length code - 1) code
  where
    code =
      [ Load 0, JumpIfZero 34, Load 0, Store 1
      , Push 1, Load 1, Less, JumpIfZero 29
      , Load 2, Push 1, Add, Store 2
      , Load 1, Dup, Push 2, Mod, JumpIfZero 25
      , Push 3, Mul, Push 1, Add, Push 1, Mul, Store 1, Jump 4
      , Push 2, Div, Store 1, Jump 4
      , Load 0, Push (-1), Add, Store 0, Jump 0
      , Load 2, Halt
      ]

main :: IO ()
main = do
  [n] <- fmap (map read) getArgs
  print (run collatz (Machine 0 [] [n, 0, 0]))
