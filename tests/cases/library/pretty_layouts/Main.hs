-- Text.PrettyPrint on pseudo-random documents, in every mode.
import Data.List (foldl')
import Prelude hiding ((<>))
import Text.PrettyPrint

-- A checksum of the shown results, so that a line of output covers many inputs.
check :: String -> [String] -> IO ()
check name results = putStrLn (name ++ " " ++ show (foldl' step 0 (concat results)))
  where step h c = (h * 31 + fromEnum c) `mod` 1000000007

randoms :: Int -> [Int]
randoms = map (`div` 65536) . tail . iterate (\x -> (x * 1103515245 + 12345) `mod` 2147483648)

document :: Int -> Int -> Doc
document depth seed
  | depth == 0 = if seed `mod` 6 == 0 then empty else text (take (seed `mod` 7) "abcdefg")
  | otherwise = case choice `mod` 14 of
      0 -> first <> second
      1 -> first <+> second
      2 -> first $$ second
      3 -> first $+$ second
      4 -> nest (size `mod` 9 - 1) first
      5 -> hang first (size `mod` 5) second
      6 -> document 0 size
      n -> ([hcat, hsep, vcat, sep, cat, fsep, fcat] !! (n - 7)) (take (size `mod` 5) parts)
  where
    choice : size : seeds = randoms seed
    parts@(first : second : _) = map (document (depth - 1)) seeds

main :: IO ()
main = do
  let documents = map (document 4) (take 60 (randoms 1))
  check "empty" (map (show . isEmpty) documents)
  sequence_ [ check (show (how, width)) (map (renderStyle (Style how width 1.5)) documents)
            | how <- [PageMode, ZigZagMode, LeftMode, OneLineMode], width <- [12, 40] ]
  putStrLn (renderStyle style {lineLength = 30} (hang (text "list" <+> equals) 2 (brackets (fsep (punctuate comma (map int [1 .. 20]))))))
  print (text "hi" $$ nest 5 (doubleQuotes (text "there")) $+$ braces (double 1.5 <> semi))
  print (length (render (foldl (<+>) empty (map int [1 .. 3000]))), length (render (foldl ($$) empty (map int [1 .. 3000]))))
