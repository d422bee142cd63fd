-- A matcher whose pattern is a string, called from inside a function of the library.
import System.Environment
import Data.List
text :: Int -> Int -> String
text 0 _ = []
text n s = toEnum (97 + t `quot` 536870912) : text (n - 1) t where t = (s * 1103515245 + 12345) `rem` 2147483648
glob :: String -> String -> Bool
glob [] s = null s
glob ('*':p) s = any (glob p) (tails s)
glob ('?':p) (_:s) = glob p s
glob ('[':p) (c:s) = let (set, rest) = break (== ']') p in c `elem` set && glob (drop 1 rest) s
glob (x:p) (c:s) = x == c && glob p s
glob _ [] = False
main = do
  [n] <- map read <$> getArgs
  print (length (filter (glob "*[ab]?c*d[bcd]a*[ac]?") [text 30 (i*7919) | i <- [1..n]]))
