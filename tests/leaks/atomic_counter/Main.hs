import Control.Monad (forM_)
import Data.IORef
import System.Environment (getArgs)

main :: IO ()
main = do
  [n] <- map read <$> getArgs
  total <- newIORef (0 :: Integer)
  forM_ [1 .. n] $ \k ->
    atomicModifyIORef total (\sofar -> (lcm k 12 + sofar, ()))
  readIORef total >>= print
