{-# LANGUAGE UnboxedTuples, MagicHash, TupleSections, BangPatterns #-}
-- Unboxed tuples as arguments, fields, variables and parts of each other.
import Control.Exception
import GHC.Exts

data Box = Box (# Int, String #) Bool

swap :: (# a, b #) -> (# b, a #)
swap (# a, b #) = (# b, a #)

same :: (# a, b #) -> (# a, b #)
same t = t

nested :: Int -> (# (# Int, Int# #), (# #), Char #)
nested n@(I# i) = (# (# n + 1, i *# 2# #), (# #), 'c' #)

ignore :: (# Int, Int #) -> Int
ignore _ = 0

broken :: Int -> (# Int, Int #)
broken n = if n > 0 then errorWithoutStackTrace "evaluated" else (# n, n #)

count :: (# Int, Int #) -> Int
count (# 0, total #) = total
count t@(# n, _ #) | n < 0 = count (swap t)
count (# n, total #) = count (# n - 1, total + n #)

later :: (# #) -> Int
later (# #) = 7

twice :: ((# a, a #) -> (# a, a #)) -> a -> a -> [a]
twice f x y = case f (f (# x, y #)) of (#,#) p q -> [p, q]

main :: IO ()
main = do
  case same (swap (# 1 :: Int, "a" #)) of (# s, n #) -> print (s, n)
  case nested 20 of (# (# a, b #), u, c #) -> print (a, I# b, later u, c)
  case Box (# 3, "x" #) True of Box t flag -> case swap t of (# s, n #) -> print (s, n, flag)
  let t = broken 0
  print (ignore t, count t, count (# 100, 0 #), count (# -1, 4 #))
  try (evaluate (ignore (broken 1))) >>= either (\(ErrorCall text) -> putStrLn text) print
  print (ignore (# undefined, undefined #), ignore ((#,#) 1 2), count ((# , 5 #) 2))
  print (twice swap 'a' 'b', later (##))
  case broken 0 of
    whole@(# 0, _ #) -> print (ignore whole)
    other -> print (count other)
