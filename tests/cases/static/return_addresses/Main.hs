-- Bytecode in an unboxed array, with return addresses on a stack.  One of them comes from the input, so it is
-- no address that a call has stored.
import Data.Array.Unboxed
import System.Environment (getArgs)

code :: UArray Int Int
code = listArray (0, length cells - 1) cells
  where
    cells = concat
      [ [4, 8], [6, 0], [1, -1000], [7, 0]
      , [2, 20], [1, -1], [4, 8], [1, 3], [4, 22], [5, 0], [5, 0]
      , [3, 2], [5, 0]
      ]

run :: Int -> Int -> [Int] -> [Int]
run pc x returns = case code ! pc of
    1 -> next (x + operand)
    2 -> if x == 0 then run operand x returns else next x
    3 -> next (x * operand)
    4 -> run operand x (pc + 2 : returns)
    5 -> run (head returns) x (tail returns)
    6 -> x : next x
    _ -> [x]
  where
    operand = code ! (pc + 1)
    next y = y `seq` run (pc + 2) y returns

main :: IO ()
main = do
  [n] <- fmap (map read) getArgs
  print (run 0 n [])
  print (run 8 n [n - 5])
  print (run 8 n [n + 13, n - 7, undefined])
  print [code ! i | i <- [n - 5 .. n]]
