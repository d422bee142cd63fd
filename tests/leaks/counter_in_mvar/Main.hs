import Control.Concurrent.MVar
import Control.Monad (forM_)
import System.Environment (getArgs)

main :: IO ()
main = do
  [n] <- map read <$> getArgs
  total <- newMVar 0
  forM_ [1 .. n :: Int] $ \k ->
    modifyMVar_ total (\sofar -> return (sofar + length (show k)))
  readMVar total >>= print
