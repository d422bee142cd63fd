import System.Environment (getArgs)

-- This leaks; docs/tutorial.md finds out why.
mean :: [Double] -> Maybe Double
mean xs = go 0 0 xs
  where
    go total count []
      | count == 0 = Nothing
      | otherwise = Just (total / count)
    go total count (y : ys) = go (total + y) (count + 1) ys

main :: IO ()
main = do
  [size] <- map read <$> getArgs
  print (mean [fromIntegral (gcd n 360) | n <- [1 .. size :: Int]])
