-- Constants that never finish, in places that the input does not reach.
import System.Environment (getArgs)

data Expr = Lit Int | Input | Add Expr Expr | IfZero Expr Expr Expr | Spin Int | Grow Expr | Count Int

eval :: Int -> Expr -> Int
eval _ (Lit n)        = n
eval x Input          = x
eval x (Add a b)      = eval x a + eval x b
eval x (IfZero c a b) = if eval x c == 0 then eval x a else eval x b
eval x (Spin n)       = eval x (Spin (n + 1))
eval x (Grow e)       = if x <= 0 then eval x e else eval (x - 1) (Grow (Add e (Lit 2)))
eval x (Count n)      = if n >= x then n else eval x (Count (n + 1))

selfish :: Expr
selfish = selfish

leftRecursive :: Expr
leftRecursive = Add leftRecursive Input

endless :: Int -> Expr
endless n = IfZero (Add Input (Lit (negate n))) (Lit (n * n)) (endless (n + 1))

never :: Expr -> Expr
never e = IfZero Input e (Add Input (Lit 1))

main :: IO ()
main = do
  [n] <- fmap (map read) getArgs
  print [eval x (never (Spin 0)) | x <- [1 .. n]]
  print [eval x (never selfish) | x <- [1 .. n]]
  print [eval x (never leftRecursive) | x <- [1 .. n]]
  print [eval x (never (Lit (length [1 :: Integer ..]))) | x <- [1 .. n]]
  print [eval x (endless 0) | x <- [n, 20 * n]]
  print [eval x (Grow (Lit 1)) | x <- [n, 20 * n]]
  print [eval x (Count 0) | x <- [n, 20 * n]]
