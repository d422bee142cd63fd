-- A constant program with faults in it.  Each is raised when the run gets there, and after the output before it.
import Control.Exception
import System.Environment (getArgs)

data Expr = Lit Int | Var String | Div Expr Expr | Sub Expr Expr | Unknown

data Stmt = Set String Expr | Print Expr | When Expr [Stmt] | While Expr [Stmt]

eval :: [(String, Int)] -> Expr -> Int
eval _ (Lit n)     = n
eval s (Var name)  = maybe (error ("unbound " ++ name)) id (lookup name s)
eval s (Div a b)   = eval s a `div` eval s b
eval s (Sub a b)   = eval s a - eval s b

run :: [(String, Int)] -> [Stmt] -> IO ()
run _ []                    = return ()
run s (Set name e : rest)   = run ((name, eval s e) : filter ((/= name) . fst) s) rest
run s (Print e : rest)      = print (eval s e) >> run s rest
run s (When e body : rest)  = run s (if eval s e /= 0 then body ++ rest else rest)
run s (While e body : rest) = run s (When e (body ++ [While e body]) : rest)

countdown :: [Stmt] -> [Stmt]
countdown ending =
  [ Set "unused" (Div (Lit 1) (Lit 0))
  , While (Var "n") [Print (Var "n"), Set "n" (Sub (Var "n") (Lit 1))]
  , When (Var "n") (error "a branch that is not taken")
  ] ++ ending

attempt :: IO () -> IO ()
attempt action = action `catches`
  [ Handler (\(ErrorCall message) -> putStrLn message)
  , Handler (\e -> print (e :: ArithException))
  , Handler (\(PatternMatchFail _) -> putStrLn "no pattern")
  ]

main :: IO ()
main = do
  [n] <- fmap (map read) getArgs
  attempt (run [("n", n)] (countdown []))
  attempt (run [("n", n)] (countdown [Print (Var "unused")]))
  attempt (run [("n", n)] (countdown [Print (Div (Lit minBound) (Lit (-1)))]))
  attempt (run [("n", n)] (countdown [Print (Var "m")]))
  attempt (run [("n", n)] (countdown [Print Unknown]))
  attempt (run [("n", n)] (countdown (Print (Lit 7) : error "the rest of the program")))
