import Control.Monad (foldM, when)
import System.Environment (getArgs)

visit :: Int -> Int -> IO Int
visit total k = do
  when (k `mod` 250000 == 0) (print k)
  return (total + length (show k))

main :: IO ()
main = do
  [n] <- map read <$> getArgs
  foldM visit 0 [1 .. n] >>= print
