module Expression where

data Expression

value :: Expression -> [Int]
