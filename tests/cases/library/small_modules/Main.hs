{-# LANGUAGE MagicHash #-}
import Control.Monad.Error
import Control.Monad.State
import Data.Bifoldable
import Data.Bitraversable
import Data.Unique
import Data.Version
import GHC.Conc
import GHC.Exts
import GHC.Float
import System.Console.GetOpt
import Text.ParserCombinators.ReadP (readP_to_S)

options :: [OptDescr String]
options =
  [ Option "vw" ["verbose", "very"] (NoArg "loud") "say more\non two lines"
  , Option "o" ["output"] (OptArg show "FILE") "where to write"
  , Option "L" ["library"] (ReqArg id "DIR") ""
  , Option "w" [] (NoArg "again") "a clash"
  ]

countdown :: ErrorT String (State Int) ()
countdown = get >>= \n -> if n == 0 then fail "done" else put (n - 1) >> countdown

collatz :: Int# -> Int# -> Int#
collatz steps n
  | isTrue# (n <=# 1#) = steps
  | isTrue# (word2Int# (and# (int2Word# n) 1##) ==# 0#) = collatz (steps +# 1#) (uncheckedIShiftRA# n 1#)
  | otherwise = collatz (steps +# 1#) (3# *# n +# 1#)

main :: IO ()
main = do
  putStr (usageInfo "usage" options)
  mapM_ (print . getOpt Permute options . words)
    ["--ver", "--verb=3 -L", "-vLx - -- -v", "-xv --new=1 -w", "--out= -oa -o b --lib d --library=e --library"]
  print (getOpt RequireOrder options (words "-v a -v"), getOpt (ReturnInOrder id) options (words "a -v -- b"))
  print (runState (runErrorT (countdown `catchError` (throwError . reverse))) 3, guard False `mplus` Right () :: Either String ())
  print (showVersion (Version [1, 2] ["rc"]), makeVersion [1, 10] > makeVersion [1, 9], last (readP_to_S parseVersion "3.1-x"))
  [a, b] <- replicateM 2 newUnique
  print (a == a, a < b)
  print (I# (collatz 0# 27#), D# (2.0## *## int2Double# 4#), W# (shiftL# 1## 64#), C# (chr# 65#))
  print (sortWith negate [1, 3, 2 :: Int], groupWith even [1 .. 5 :: Int], the "aa", build (\c n -> 'x' `c` n))
  print (castDoubleToWord64 1, castWord32ToFloat (castFloatToWord32 (-2.5)), float2Double 0.1, double2Int (-2.7), 'a' `par` 'b' `pseq` 'c')
  print (biList (1, 2 :: Int), bifoldl' (-) (*) 10 (1, 2 :: Int), bilength (Left () :: Either () ()))
  bitraverse print (return . succ) ('a', 'b') >>= print
