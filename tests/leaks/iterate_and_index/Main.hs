import System.Environment (getArgs)

next :: (Integer, Integer) -> (Integer, Integer)
next (a, b) = (b, gcd a 720 + b `mod` 1000)

main :: IO ()
main = do
  [n] <- map read <$> getArgs
  print (iterate next (0, 1) !! n)
