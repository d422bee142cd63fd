-- Stresses: specialising a monadic interpreter to a program that is parsed
-- from a constant string.  The parser, the syntax and the keys of the map are
-- static; only the values in the map depend on the input.
-- Usage: main N
module Main (main) where

import Control.Monad.State
import Data.Char (isAlpha, isDigit, isSpace)
import qualified Data.Map.Strict as Map
import System.Environment (getArgs)

data Expr = Number Int | Variable String | Operator Char Expr Expr

data Stmt = Assign String Expr | While Expr [Stmt] | If Expr [Stmt] [Stmt]

-- Adds up the greatest common divisors of all pairs below n.
source :: String
source = unlines
  [ "total = 0; i = 1;"
  , "while i < n {"
  , "  j = 1;"
  , "  while j < n {"
  , "    a = i; b = j;"
  , "    while 0 < b { t = a % b; a = b; b = t; }"
  , "    if 1 < a { total = total + a * 2; } else { total = total + 1; }"
  , "    j = j + 1;"
  , "  }"
  , "  i = i + 1;"
  , "}"
  ]

tokens :: String -> [String]
tokens [] = []
tokens s@(c : rest)
  | isSpace c = tokens rest
  | isAlpha c = let (word, after) = span isAlpha s in word : tokens after
  | isDigit c = let (digits, after) = span isDigit s in digits : tokens after
  | otherwise = [c] : tokens rest

type Parser a = [String] -> (a, [String])

statements :: Parser [Stmt]
statements []           = ([], [])
statements ("}" : rest) = ([], rest)
statements ts           = let (s, rest) = statement ts; (ss, after) = statements rest in (s : ss, after)

statement :: Parser Stmt
statement ("while" : ts) =
  let (test, "{" : rest) = expression ts
      (body, after)      = statements rest
  in (While test body, after)
statement ("if" : ts) =
  let (test, "{" : rest)           = expression ts
      (yes, "else" : "{" : others) = statements rest
      (no, after)                  = statements others
  in (If test yes no, after)
statement (name : "=" : ts) = let (e, ";" : rest) = expression ts in (Assign name e, rest)
statement ts                = error ("syntax error at " ++ unwords (take 3 ts))

expression :: Parser Expr
expression = foldr level operand ["<", "+-", "*%"]
  where
    level operators tighter = more . tighter
      where
        more (a, [o] : ts) | o `elem` operators = let (b, rest) = tighter ts in more (Operator o a b, rest)
        more done = done
    operand (t : ts) = (if all isDigit t then Number (read t) else Variable t, ts)
    operand []       = error "the program ends too soon"

type Interpreter = State (Map.Map String Int)

evaluate :: Expr -> Interpreter Int
evaluate (Number n)       = return n
evaluate (Variable name)  = gets (Map.findWithDefault 0 name)
evaluate (Operator o a b) = do
  x <- evaluate a
  y <- evaluate b
  return $ case o of
    '+' -> x + y
    '-' -> x - y
    '*' -> x * y
    '%' -> x `mod` y
    _   -> if x < y then 1 else 0

execute :: Stmt -> Interpreter ()
execute (Assign name e) = evaluate e >>= \value -> modify' (Map.insert name value)
execute (If test yes no) = do
  value <- evaluate test
  mapM_ execute (if value /= 0 then yes else no)
execute loop@(While test body) = do
  value <- evaluate test
  when (value /= 0) $ do
    mapM_ execute body
    execute loop

main :: IO ()
main = do
  [n] <- fmap (map read) getArgs
  let program = fst (statements (tokens source))
  print (execState (mapM_ execute program) (Map.singleton "n" n) Map.! "total")
