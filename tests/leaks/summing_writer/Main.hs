import Control.Monad (forM_)
import Control.Monad.Writer.Strict
import Data.Monoid (Sum (..))
import System.Environment (getArgs)

tally :: Int -> WriterT (Sum Int) IO ()
tally n = forM_ [1 .. n] $ \k -> tell (Sum (length (show k)))

main :: IO ()
main = do
  [n] <- map read <$> getArgs
  execWriterT (tally n) >>= print . getSum
