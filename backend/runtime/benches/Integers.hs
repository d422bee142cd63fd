-- Prints the microseconds that each operation takes on numbers from 100 to a million digits.
import Control.Exception (evaluate)
import Control.Monad
import System.CPUTime
import Text.Printf

-- | The best of three batches. Each result decides the next operand, so that none can be shared.
time :: (Integer -> Int) -> Integer -> IO Double
time operation operand = measure 1
  where
    batch :: Int -> IO Double
    batch count = do
      start <- getCPUTime
      let loop i x = when (i < count) (evaluate (operation x) >>= \r -> loop (i + 1) (if r == -77 then x + 1 else x))
      loop 0 operand
      end <- getCPUTime
      return (fromIntegral (end - start) / 1e6)
    measure count = batch count >>= \first ->
      if first < 4000 then measure (count * 4) else fmap ((/ fromIntegral count) . minimum . (first :)) (replicateM 2 (batch count))
{-# NOINLINE time #-}

-- | Each takes two numbers of the same length. The dividend is twice as long.
operations :: [(String, Integer -> Integer -> IO Double)]
operations =
  [ ("+", \a b -> time (fromInteger . (+ b)) a)
  , ("*", \a b -> time (fromInteger . (* b)) a)
  , ("divMod", \a b -> evaluate (a * a + b) >>= time (\x -> case divMod x b of (q, r) -> fromInteger q + fromInteger r))
  , ("gcd", \a b -> time (fromInteger . gcd b) a)
  , ("show", \a _ -> time (length . show) a)
  ]

main :: IO ()
main = forM_ operations $ \(name, run) -> do
  printf "%-6s" name
  forM_ [10 ^ n | n <- [2 .. 6 :: Int]] $ \digits -> do
    a <- evaluate (3 ^ (digits * 2096 `div` 1000 :: Int) + 1)
    b <- evaluate (7 ^ (digits * 1183 `div` 1000) + 2)
    run a b >>= printf " %11.3f"
  putStrLn ""
