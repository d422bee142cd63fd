import Control.Monad.State
import System.Environment (getArgs)

count :: Int -> State Int ()
count 0 = return ()
count k = do
  modify (+ length (show k))
  count (k - 1)

main :: IO ()
main = do
  [n] <- map read <$> getArgs
  print (execState (count n) 0)
