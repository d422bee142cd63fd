-- Three states that call each other, with two ways into their inner loop and a list that is live across collections.
import System.Environment (getArgs)

start, word, space :: Int -> [Int] -> String -> (Int, [Int])
start n seen [] = (n, seen)
start n seen (c : cs) = if c == ' ' then space n seen cs else if c == '.' then start n seen cs else word (n + 1) seen cs
word n seen [] = (n, seen)
word n seen (c : cs) = if c == ' ' then space n (n : seen) cs else if c == '.' then start (2 * n `mod` 1001) seen cs else word (n + 1) seen cs
space n seen [] = (-n, seen)
space n seen (c : cs) = if c == ' ' then space n seen cs else if c == '.' then start n (0 : seen) cs else word (n + 3) seen cs

main :: IO ()
main = do
  extra <- length <$> getArgs
  print (sum <$> start extra [] (take 5000 (cycle "ab  c. d .. e")))
