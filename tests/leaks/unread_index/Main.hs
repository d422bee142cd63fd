import System.Environment (getArgs)

indexOf :: Int -> String -> [String] -> Maybe Int
indexOf _ _ [] = Nothing
indexOf at wanted (word : rest)
  | word == wanted = Just at
  | otherwise = indexOf (at + length word) wanted rest

main :: IO ()
main = do
  [n] <- map read <$> getArgs
  print (indexOf 0 (show n) (map show [1 .. n :: Int]))
