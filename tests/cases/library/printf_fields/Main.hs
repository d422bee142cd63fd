-- Text.Printf with every combination of flags, width and precision, and its errors.
import Control.Exception
import Data.Int
import Data.List (foldl')
import Data.Word
import Text.Printf

-- A checksum of the shown results, so that a line of output covers many inputs.
check :: String -> [String] -> IO ()
check name results = putStrLn (name ++ " " ++ show (foldl' step 0 (concat results)))
  where step h c = (h * 31 + fromEnum c) `mod` 1000000007

newtype Money = Money Int

instance PrintfArg Money where
  formatArg (Money cents) format = formatString ('$' : show cents) (vFmt 's' format)

fields :: Char -> [String]
fields c = ['%' : flags ++ width ++ precision ++ [c] | flags <- ["", "-", "0", "+", " 0", "#", "#0", "0-+ "], width <- ["", "9"], precision <- ["", ".0", ".3"]]

main :: IO ()
main = do
  sequence_ [check [c] [printf field n | field <- fields c, n <- [0, 42, -42 :: Int]] | c <- "diuxXobv"]
  sequence_ [check [c] [printf field x | field <- fields c, x <- [0, 0.05, -2.5, 123456789.5, 1 / 0 :: Double]] | c <- "fFeEgGv"]
  check "s" [printf field "hello" | field <- fields 's']
  printf "%x %hhx %hx %lx %u %v %c %5c %d %v\n" (-1 :: Int8) (-1 :: Int) (-1 :: Int) (-1 :: Int) (-1 :: Int16) (7 :: Word8) (97 :: Int) 'b' 'c' 'd'
  printf "[%*d] [%.*f] [%-*s] [%6v] %x %g\n" (-5 :: Int) (1 :: Int) (2 :: Int) (pi :: Double) (4 :: Int) "a" (Money 12) (2 ^ 70 :: Integer) (0.1 :: Float)
  mapM_ (\text -> (evaluate (length (text :: String)) >>= print) `catch` \(ErrorCall message) -> putStrLn message)
    [printf "%d", printf "x" 'a', printf "%s" (1 :: Int), printf "%d" "a", printf "%x" (-1 :: Integer), printf "%" 'a', printf "%d" (1.5 :: Double)]
