import Data.List (foldl')
import qualified Data.IntMap as IntMap
import System.Environment (getArgs)

record :: IntMap.IntMap Int -> Int -> IntMap.IntMap Int
record table k = length page `seq` IntMap.insert k (length (filter (== '7') page)) table
  where page = concatMap show [k .. k + 200]

main :: IO ()
main = do
  [n] <- map read <$> getArgs
  print (sum (foldl' record IntMap.empty [1 .. n `div` 200]))
