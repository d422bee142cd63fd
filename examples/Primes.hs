-- An infinite list that is defined in terms of itself. Try: keen run examples/Primes.hs -- 100000
import System.Environment (getArgs)

primes :: [Int]
primes = 2 : filter isPrime [3, 5 ..]

isPrime :: Int -> Bool
isPrime n = all (\p -> n `rem` p /= 0) (takeWhile (\p -> p * p <= n) primes)

main :: IO ()
main = do
  args <- getArgs
  let n = case args of
        [count] -> read count
        _ -> 1000
  putStrLn ("Prime number " ++ show n ++ " is " ++ show (primes !! (n - 1)))
