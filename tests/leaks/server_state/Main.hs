import qualified Data.Set as Set
import System.Environment (getArgs)

serve :: Set.Set Int -> [Int] -> IO ()
serve seen [] = putStrLn "closing" >> print (Set.size seen)
serve seen (request : rest) = do putStr (if request == 1 then "open\n" else "")
                                 serve (Set.insert (request `mod` 100) seen) rest

main :: IO ()
main = do
  [n] <- map read <$> getArgs
  serve Set.empty [1 .. n]
