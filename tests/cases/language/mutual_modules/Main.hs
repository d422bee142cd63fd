module Main (main) where

import Expression
import Statement

main :: IO ()
main = print (value (Block [Emit (Number 1), Emit (Block [Emit (Number 2)] (Number 3))] (Number 4)))
