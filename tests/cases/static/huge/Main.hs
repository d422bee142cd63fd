-- Constants that are too large or too slow to work out, of which the run needs little or nothing.
import Data.Array
import System.Environment (getArgs)

data Expr = Lit Integer | Input | Add Expr Expr | IfZero Expr Expr Expr | First [Expr] | Table (Array Int Integer)

eval :: Integer -> Expr -> Integer
eval _ (Lit n)        = n
eval x Input          = x
eval x (Add a b)      = eval x a + eval x b
eval x (IfZero c a b) = if eval x c == 0 then eval x a else eval x b
eval x (First es)     = head [v | e <- es, let v = eval x e, v > 10]
eval x (Table t)      = t ! fromInteger x

ackermann :: Integer -> Integer -> Integer
ackermann 0 n = n + 1
ackermann m 0 = ackermann (m - 1) 1
ackermann m n = ackermann (m - 1) (ackermann m (n - 1))

-- Sixty nodes that stand for 2^60.
doubled :: Expr
doubled = iterate (\e -> Add e e) Input !! 60

-- A tree with 2^60 different leaves, of which a run visits one.
wide :: Int -> Integer -> Expr
wide 0 n     = Lit n
wide depth n = IfZero (Add Input (Lit (-1))) (wide (depth - 1) (2 * n)) (wide (depth - 1) (2 * n + 1))

never :: Expr -> Expr
never e = IfZero Input e (Add Input (Lit 1))

main :: IO ()
main = do
  [n] <- fmap (map read) getArgs
  print [eval x (never (Lit (ackermann 5 5))) | x <- [1 .. n]]
  print [eval x (never (Lit (2 ^ (10 ^ 12 :: Integer)))) | x <- [1 .. n]]
  print [eval x (never (Table (listArray (0, 10 ^ (11 :: Int)) [0 ..]))) | x <- [1 .. n]]
  print [eval x (never doubled) | x <- [1 .. n]]
  print [eval x (wide 60 0) | x <- [1 .. n]]
  print [eval x (First [Add Input (Lit k) | k <- [1 .. 10 ^ (15 :: Int)]]) | x <- [1 .. n]]
