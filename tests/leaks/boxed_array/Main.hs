import Control.Monad (forM_)
import Data.Array (elems)
import Data.Array.ST
import System.Environment (getArgs)

histogram :: Int -> [Int]
histogram n = elems $ runSTArray $ do
  bins <- newArray (0, 9) 0
  forM_ [1 .. n] $ \k -> do
    old <- readArray bins (k `mod` 10)
    writeArray bins (k `mod` 10) (old + length (show k))
  return bins

main :: IO ()
main = do
  [n] <- map read <$> getArgs
  print (histogram n)
