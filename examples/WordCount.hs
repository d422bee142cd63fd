-- The five commonest words of the input. Try: keen run examples/WordCount.hs < LICENSE-MIT
import Data.Char (isAlpha, toLower)
import Data.List (sortOn)
import qualified Data.Map.Strict as Map
import Data.Ord (Down (..))

frequencies :: String -> [(String, Int)]
frequencies text = Map.toList (Map.fromListWith (+) [(word, 1) | word <- words (map letter text)])
  where
    letter :: Char -> Char
    letter c = if isAlpha c then toLower c else ' '

main :: IO ()
main = interact (unlines . map line . take 5 . sortOn (Down . snd) . frequencies)
  where
    line :: (String, Int) -> String
    line (word, count) = show count ++ " " ++ word
