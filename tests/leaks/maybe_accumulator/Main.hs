import Data.List (foldl')
import System.Environment (getArgs)

widest :: [Int] -> Maybe Int
widest = foldl' step Nothing
  where
    step Nothing k = Just (length (show k))
    step (Just width) k = Just (max width (length (show k)))

main :: IO ()
main = do
  [n] <- map read <$> getArgs
  print (widest [1 .. n])
