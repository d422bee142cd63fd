-- Accumulators with no bangs, which Keen proves strict. Try: keen bench examples/Collatz.hs
steps :: Int -> Int -> Int
steps count 1 = count
steps count n
  | even n = steps (count + 1) (n `div` 2)
  | otherwise = steps (count + 1) (3 * n + 1)

total :: Int -> [Int] -> Int
total acc [] = acc
total acc (n : ns) = total (acc + steps 0 n) ns

main :: IO ()
main = print (total 0 [1 .. 100000])
