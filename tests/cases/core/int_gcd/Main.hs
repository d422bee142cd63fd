import System.Environment

main :: IO ()
main = do
  zero <- fmap length getArgs
  let edges = [minBound, minBound + 1, maxBound, 2 ^ 62, 3 * 2 ^ 61, 600851475143, 71 * 839 * 2 ^ 20]
      numbers = map (+ zero) ([-24 .. 24] ++ edges ++ map negate edges) :: [Int]
  print [(a, b) | a <- numbers, b <- numbers, min a b > minBound, gcd a b /= fromInteger (gcd (toInteger a) (toInteger b))]
  print (sum [gcd a b | a <- numbers, b <- numbers], gcd 12 (-18 :: Int), lcm 4 (6 + zero))
