-- The list does not depend on `k`, but keeping all of it would be a leak.
count :: Int -> [Int] -> [Int]
count n = map (\k -> length (filter (== k) (map (gcd 360) [1 .. n])))
{-# NOINLINE count #-}

main :: IO ()
main = print (count 3000000 [1, 2])
