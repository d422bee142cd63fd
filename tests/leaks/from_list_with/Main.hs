import qualified Data.Map as Map
import System.Environment (getArgs)

main :: IO ()
main = do
  [n] <- map read <$> getArgs
  let counts = Map.fromListWith (+) [(k `mod` 10, toInteger (length (show k))) | k <- [1 .. n :: Int]]
  print (Map.toList counts)
