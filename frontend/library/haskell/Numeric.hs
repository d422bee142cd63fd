{-# NEWER showBin, readBin #-}
module Numeric
  ( showSigned, showIntAtBase, showInt, showHex, showOct, showEFloat, showFFloat, showGFloat, showFFloatAlt
  , showGFloatAlt, showFloat, showHFloat, floatToDigits, readSigned, readInt, readDec, readOct, readHex, readFloat
  , lexDigits, fromRat, Floating (..)
  , showBin, readBin
  ) where

import Data.Char
import Keen.Float.Digits
import Keen.Float.Rounding
import Keen.Integral
import Keen.Lex
import Keen.Number
import Keen.Read

showSigned :: Real a => (a -> ShowS) -> Int -> a -> ShowS
showSigned shown context x = if x < 0 then showParen (context > 6) (showChar '-' . shown (negate x)) else shown x

showIntAtBase :: Integral a => a -> (Int -> Char) -> a -> ShowS
showIntAtBase base digit n rest
  | base <= 1 = error ("Numeric.showIntAtBase: applied to unsupported base " ++ show (toInteger base))
  | n < 0 = error ("Numeric.showIntAtBase: applied to negative number " ++ show (toInteger n))
  | otherwise = go n rest
  where
    go remaining done = case quotRem remaining base of
      (q, r) -> let !c = digit (fromIntegral r) in if q == 0 then c : done else go q (c : done)

showInt :: Integral a => a -> ShowS
showInt n rest = if n < 0 then error "Numeric.showInt: can't show negative numbers" else shows (toInteger n) rest

showHex, showOct, showBin :: Integral a => a -> ShowS
showBin n = showIntAtBase 2 intToDigit n
showHex n = showIntAtBase 16 intToDigit n
showOct n = showIntAtBase 8 intToDigit n

showEFloat, showFFloat, showGFloat, showFFloatAlt, showGFloatAlt :: RealFloat a => Maybe Int -> a -> ShowS
showEFloat places x = formatted (scientific places) x
showFFloat places x = formatted (fixed False places) x
showFFloatAlt places x = formatted (fixed True places) x
showGFloat places x = formatted (general False places) x
showGFloatAlt places x = formatted (general True places) x

-- | Deals with the sign and the special values, and gives the digits of other numbers to a formatter.
formatted :: RealFloat a => ([Int] -> Int -> ShowS) -> a -> ShowS
formatted format x
  | isNaN x || isInfinite x = showFloat x
  | x < 0 || isNegativeZero x = showChar '-' . formatted format (negate x)
  | otherwise = uncurry format (floatToDigits 10 x)

general, fixed :: Bool -> Maybe Int -> [Int] -> Int -> ShowS
general keepsPoint places digits e = if e < 0 || e > 7 then scientific places digits e else fixed keepsPoint places digits e
fixed _ Nothing digits e = showPointAt (max 0 e) (replicate (negate e) 0 ++ digits)
fixed keepsPoint (Just wanted) digits e = showString ((if null whole then "0" else whole) ++ point ++ fraction)
  where
    places = max 0 wanted
    rounded = map digitChar (roundDigits 10 (max 0 e + places) (replicate (negate e) 0 ++ digits))
    (whole, fraction) = splitAt (length rounded - places) rounded
    point = if places > 0 || keepsPoint then "." else ""

scientific :: Maybe Int -> [Int] -> Int -> ShowS
scientific places digits e = case places of
  Nothing -> showPointAt 1 digits . exponentOf 0
  Just wanted ->
    let size = max 0 wanted + 1
        rounded = roundDigits 10 size digits
        kept = take size rounded
    in (if size == 1 then showString (map digitChar kept) else showPointAt 1 kept) . exponentOf (length rounded - size)
  where exponentOf carry = showChar 'e' . shows (if digits == [0] then 0 else e - 1 + carry)

showHFloat :: RealFloat a => a -> ShowS
showHFloat x
  | isNaN x || isInfinite x = showFloat x
  | x < 0 || isNegativeZero x = showChar '-' . showHFloat (negate x)
  | x == 0 = showString "0x0p+0"
  | otherwise = showString "0x1" . showString fraction . showChar 'p' . shows (e - 1)
  where
    (bits, e) = floatToDigits 2 x
    fraction = if null (tail bits) then "" else '.' : nibbles (tail bits)
    nibbles [] = []
    nibbles bs = intToDigit (foldl (\n b -> 2 * n + b) 0 (take 4 (bs ++ repeat 0))) : nibbles (drop 4 bs)

readSigned :: Real a => ReadS a -> ReadS a
readSigned reader = readParen False (\text -> unsigned text ++ [(negate x, r) | ("-", s) <- lex text, (x, r) <- unsigned s])
  where unsigned text = [(x, rest) | (token, rest) <- lex text, (x, "") <- reader token]

readInt :: Num a => a -> (Char -> Bool) -> (Char -> Int) -> ReadS a
readInt base belongs value text = case span belongs text of
  ([], _) -> []
  (digits, rest) -> [(foldl (\n c -> n * base + fromIntegral (value c)) 0 digits, rest)]

readDec, readOct, readHex, readBin :: (Eq a, Num a) => ReadS a
readBin text = readInt 2 (`elem` "01") digitValue text
readDec text = readInt 10 isDigit digitValue text
readOct text = readInt 8 isOctDigit digitValue text
readHex text = readInt 16 isHexDigit digitValue text

readFloat :: RealFrac a => ReadS a
readFloat text = [(fromRational (exactValue number), rest) | (number, rest) <- scanned scanNumber text]

lexDigits :: ReadS String
lexDigits text = [found | found@(_ : _, _) <- [span isDigit text]]

fromRat :: RealFloat a => Rational -> a
fromRat x = fromRational x
