import Control.Monad (forM_)
import Data.IORef (modifyIORef, newIORef, readIORef)
import System.Environment (getArgs)

main :: IO ()
main = do
  [n] <- map read <$> getArgs
  digits <- newIORef 0
  forM_ [1 .. n :: Int] $ \k -> modifyIORef digits (+ length (show k))
  readIORef digits >>= print
