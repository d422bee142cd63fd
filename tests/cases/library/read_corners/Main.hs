-- What each type reads from awkward text, and the edges of enumerations and rounding.
import Data.Char (isAlphaNum)
import Data.Word (Word8)

accepted :: Show a => ReadS a -> IO ()
accepted reader = print [(text, found) | text <- texts, found <- reader text]
  where
    texts = words "-3 (-3) ((4)) +1 1. .5 1e3 1e 1E-2 0x1F 0X 0o17 1_0 NaN -Infinity 300 1e400 2.5e-324 1..2 '\\SOH' '''"
      ++ ["- 3", "-1 % 2", "Just -1", "[1,]", "( (1,True) )", "\"a\\&b\\  \\c\""]

main :: IO ()
main = do
  accepted (reads :: ReadS Word8)
  accepted (readsPrec 11 :: ReadS Double)
  accepted (reads :: ReadS Rational)
  accepted (reads :: ReadS (Maybe Int))
  accepted (reads :: ReadS (Int, Bool))
  accepted (reads :: ReadS String)
  accepted lex
  print (map (take 4) [[minBound, maxBound ..], [maxBound, minBound ..], [1, 1 .. 1], [2, 2 .. 1], [5, 3 .. 4], [maxBound - 2, maxBound ..], [3, 1 .. -1 :: Int]])
  print [map ($ x) [truncate, round, floor, ceiling :: Double -> Integer] | x <- [-2.5, 0.5, -9223372036854775808, 9223372036854775808, 1e20]]
  print (filter isAlphaNum "a\853\178\1633_")
