-- Builders at the edges of their numbers and of their chunks, and text read back.
{-# LANGUAGE OverloadedStrings #-}
import qualified Data.ByteString as B
import Data.ByteString.Builder
import qualified Data.ByteString.Builder.Extra as X
import Data.ByteString.Builder.Prim ((>$<), (>*<))
import qualified Data.ByteString.Builder.Prim as P
import qualified Data.ByteString.Lazy.Char8 as L
import qualified Data.ByteString.Short as Short
import Data.List (foldl')
import qualified Data.Text as T
import qualified Data.Text.Encoding as E
import qualified Data.Text.Lazy as TL
import qualified Data.Text.Lazy.Builder as TB
import qualified Data.Text.Lazy.Builder.Int as TB
import qualified Data.Text.Lazy.Builder.RealFloat as TB
import qualified Data.Text.Read as R
import System.IO (stdout)
import Text.Printf

line :: [Builder] -> IO ()
line parts = hPutBuilder stdout (foldMap (<> " ") parts <> "\n")

edges :: (Bounded a, Integral a) => [a]
edges = [minBound, -1, 0, 9, 10, 99, 100, maxBound `div` 10, maxBound]

digest :: Builder -> (Int, Int)
digest = L.foldl' (\(n, h) c -> n `seq` h `seq` (n + 1, 31 * h + fromEnum c)) (0, 0) . toLazyByteString

main :: IO ()
main = do
  mapM_ line [map int8Dec edges, map int32Dec edges, map intDec edges, map word16Dec edges, map word64Dec edges]
  mapM_ line [map word8Hex edges, map wordHex edges, map int16HexFixed edges, [floatHexFixed 1.5, doubleHexFixed (-2)]]
  line [integerDec (sign * (10 ^ k - d)) | k <- [18, 19, 40], d <- [0, 1], sign <- [1, -1]]
  line [wordDec (10 ^ k - d) | k <- [17 .. 19], d <- [0, 1]]
  print (toLazyByteString (int16BE (-2) <> word32LE 258 <> floatBE 1 <> X.int64Host 5 <> char7 '\200' <> char8 '\955' <> charUtf8 '\128578' <> doubleDec 1e-2))
  print (digest (foldMap intDec [1 .. 3000]), digest (foldl' (\b n -> b <> intDec n) mempty [1 .. 3000]))
  print (digest (mconcat [byteString (B.replicate n 0x80) <> stringUtf8 (replicate n '\955') | n <- [0, 1, 1019, 1053, 5000]]))
  print (L.take 12 (toLazyByteString (foldMap intDec [1 ..])), L.take 3 (toLazyByteString (string7 (cycle "ab"))))
  print (L.toChunks (toLazyByteString ("ab" <> X.flush <> X.flush <> "c")))
  let wide = (\n -> (n, (' ', (negate n, '\n')))) >$< P.intDec >*< P.liftFixedToBounded P.char7 >*< P.intDec >*< P.charUtf8
  hPutBuilder stdout (P.primMapListBounded (P.condB even wide P.intDec) [1, 2, maxBound - 1])
  print (Short.fromShort (Short.toShort "short" <> "er"), Short.index "abc" 1, Short.unpack "ab")
  let text = TB.toLazyText (mconcat [TB.fromText (T.replicate n "a\8364\128578") <> TB.decimal n | n <- [1, 31, 32, 33, 500]])
  print (TL.length text, map T.length (TL.toChunks text) /= [], TL.toStrict text == T.concat (map (T.pack . T.unpack) (TL.toChunks text)))
  print (TB.hexadecimal (255 :: Int) <> " " <> TB.decimal (-2 ^ 70 :: Integer) <> mconcat [" " <> TB.realFloat x | x <- [0, 0.05, 12.5, 1e7, 1 / 0 :: Double]])
  print [R.double t | t <- ["1", "-1.5e2x", "2.e3", "3e", ".5", "0.25E-1"]]
  print (R.rational "1.1" :: Either String (Rational, T.Text), R.hexadecimal "0xfFg" :: Either String (Int, T.Text), R.decimal "123456789012345678901234567890" :: Either String (Integer, T.Text))
  print (T.toTitle "o'neil stra\223e \64257n", T.toUpper "\64257\329\8064", T.toCaseFold "\931\962\181", T.pack "\55296")
  print (E.streamDecodeUtf8 "a\226\130")
  printf "%5s|\n" ("ab" :: T.Text)
