import Control.Monad (forM_)
import Control.Monad.ST
import Data.STRef
import System.Environment (getArgs)

longest :: Int -> Int
longest n = runST $ do
  best <- newSTRef 0
  forM_ [1 .. n] $ \k -> do
    old <- readSTRef best
    writeSTRef best (max old (length (show k)))
  readSTRef best

main :: IO ()
main = do
  [n] <- map read <$> getArgs
  print (longest n)
