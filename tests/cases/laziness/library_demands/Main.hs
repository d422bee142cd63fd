-- How much of a partial argument some library functions look at.
import Control.Exception
import qualified Data.IntMap as IntMap
import Data.List
import Data.List.NonEmpty (NonEmpty (..))
import qualified Data.List.NonEmpty as NonEmpty

attempt :: Show a => a -> IO ()
attempt x = (evaluate x >>= print) `catch` \(ErrorCall _) -> putStrLn "undefined"

main :: IO ()
main = do
  attempt (head (show (undefined :: Char)))
  attempt (length (sortOn negate [undefined :: Int]))
  attempt (NonEmpty.head (('a' :| "b") <> undefined))
  attempt (showsPrec undefined (1.5 :: Double) "")
  attempt (IntMap.split undefined (IntMap.empty :: IntMap.IntMap ()))
