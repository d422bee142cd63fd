-- Syntax that small compilers get wrong.
module Main (main) where

xy, e, y :: Int
xy = 5
e = 7
y = 1

emptyWhere :: Int
emptyWhere = 3 where

low, high :: Int
(low, high) = (1, 9)

(f `after` g) x = f (g x)
after :: (b -> c) -> (a -> b) -> a -> c

(-->) :: Bool -> Bool -> Bool
a --> b = not a || b

main :: IO ()
main = do
  print (let a = 1; b = 2 in a + b :: Int)
  print ((+) 0xy, (+) 9e+y)
  let { a = 1; b = 2 :: Int }
  print ((a+b+) 4, (-7/2 :: Double), (subtract 1 . negate) (- a), (`div` 2) 9 :: Int)
  print (emptyWhere, low, high, (show `after` succ) 'a', True --> False)
  let pair x = (x, x)
  print (pair 'c', pair "s")
  print (-0.0 :: Double, 1e23 :: Double, 0O17 + 0XfF :: Int, "\SOH\SO\&H\1234\&5\
        \gap")
  if a < b
  then putStrLn "less"
  else putStrLn "more"
  print [n | n <- [1 .. 6 :: Int], let m = n * n, even m]
  print (case a of 1 -> "one"; _ -> "other", ())
  flip mapM_ [a] $ \n -> do
  print n
  where
