import Control.Monad.State.Strict
import System.Environment (getArgs)

count :: Int -> StateT Int IO ()
count k = modify (+ length (show k))

main :: IO ()
main = do
  [n] <- map read <$> getArgs
  execStateT (mapM_ count [1 .. n]) 0 >>= print
