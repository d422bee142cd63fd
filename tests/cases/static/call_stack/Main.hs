-- A machine with a stack of return addresses, which grows with the input.
import System.Environment
data I = Push Int | Arg Int | Add | Sub | Lt | Jz Int | Call Int | Ret | Halt deriving (Show, Read)
code :: [I]
code = [Call 2, Halt, Arg 0, Push 2, Lt, Jz 8, Arg 0, Ret, Arg 0, Push 1, Sub, Call 2, Arg 0, Push 2, Sub, Call 2, Add, Ret]
run :: Int -> [Int] -> [(Int, [Int])] -> [Int] -> Int
run pc st fr args = case (code !! pc, st) of
  (Push n, _) -> run (pc+1) (n:st) fr args
  (Arg i, _) -> run (pc+1) (args !! i : st) fr args
  (Add, b:a:r) -> op (a+b) r
  (Sub, b:a:r) -> op (a-b) r
  (Lt, b:a:r) -> op (fromEnum (a<b)) r
  (Jz t, c:r) -> run (if c == 0 then t else pc+1) r fr args
  (Call t, a:r) -> run t r ((pc+1, args):fr) [a]
  (Ret, _) | (t, as):fs <- fr -> run t st fs as
  (Halt, v:_) -> v
  where op v r = v `seq` run (pc+1) (v:r) fr args
main = do
  [n] <- map read <$> getArgs
  print (run 0 [n] [] [])
