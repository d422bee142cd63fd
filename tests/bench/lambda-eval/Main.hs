-- Stresses: specialising an evaluator for a functional language, with closures
-- and tagged values, to a constant term.  Only the numbers depend on the input.
-- Usage: main N
module Main (main) where

import System.Environment (getArgs)

data Term
  = Const Int
  | Ref String
  | Lambda String Term
  | Apply Term Term
  | Prim Op Term Term
  | Cond Term Term Term
  | Let String Term Term
  | LetRec String String Term Term

data Op = Plus | Minus | Below

data Value = Number !Int | Truth Bool | Closure String Term Env | Recursive String String Term Env

type Env = [(String, Value)]

eval :: Env -> Term -> Value
eval _   (Const n)     = Number n
eval env (Ref name)    = maybe (error ("unbound variable " ++ name)) id (lookup name env)
eval env (Lambda x e)  = Closure x e env
eval env (Apply f a)   = apply (eval env f) (eval env a)
eval env (Prim op a b) = primitive op (eval env a) (eval env b)
eval env (Cond c t e)  = case eval env c of
  Truth True  -> eval env t
  Truth False -> eval env e
  _           -> error "a condition must be true or false"
eval env (Let x a e)      = eval ((x, eval env a) : env) e
eval env (LetRec f x a e) = eval ((f, Recursive f x a env) : env) e

apply :: Value -> Value -> Value
apply (Closure x e env)            v = eval ((x, v) : env) e
apply self@(Recursive f x e env) v = eval ((x, v) : (f, self) : env) e
apply _                            _ = error "not a function"

primitive :: Op -> Value -> Value -> Value
primitive Plus  (Number a) (Number b) = Number (a + b)
primitive Minus (Number a) (Number b) = Number (a - b)
primitive Below (Number a) (Number b) = Truth (a < b)
primitive _     _          _          = error "not a number"

program :: Term
program =
  Let "add" (Lambda "a" (Lambda "b" (Prim Plus (Ref "a") (Ref "b")))) $
  LetRec "fib" "k"
    (Cond (Prim Below (Ref "k") (Const 2))
      (Ref "k")
      (Ref "add" `Apply` recurse 1 `Apply` recurse 2))
    (Apply (Ref "fib") (Ref "n"))
  where
    recurse by = Apply (Ref "fib") (Prim Minus (Ref "k") (Const by))

main :: IO ()
main = do
  [n] <- fmap (map read) getArgs
  case eval [("n", Number n)] program of
    Number result -> print result
    _             -> putStrLn "not a number"
