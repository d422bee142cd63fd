-- Each of these lies just beside a tie between two Floats, which a first rounding to Double would land on.
import System.Environment

main :: IO ()
main = do
  zero <- fmap length getArgs
  let ints = [s * (2 ^ e + 2 ^ (e - 24) * t + d + zero) | e <- [53, 54, 60, 62], t <- [1, 3], d <- [-1, 0, 1], s <- [1, -1]] :: [Int]
  print [truncate (fromIntegral n :: Float) :: Integer | n <- ints ++ [minBound, maxBound, zero, 16777217]]
  print (truncate (fromIntegral (1152921573326323713 :: Int) :: Float) :: Integer)
