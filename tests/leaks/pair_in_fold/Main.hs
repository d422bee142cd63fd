import System.Environment (getArgs)

spread :: [Int] -> (Int, Int)
spread = foldl step (0, 0)
  where step (evens, odds) k = if even k then (evens + gcd k 60, odds) else (evens, odds + gcd k 45)

main :: IO ()
main = do
  [n] <- map read <$> getArgs
  print (spread [1 .. n])
