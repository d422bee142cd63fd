module Expression where

import Statement

data Expression = Number Int | Block [Statement] Expression

value :: Expression -> [Int]
value (Number n) = [n]
value (Block statements result) = concatMap run statements ++ value result
