module Text.Read.Lex
  ( Lexeme (..), Number, numberToInteger, numberToRational, numberToFixed, numberToRangedRational
  , lex, expect, hsLex, lexChar
  , readIntP, readOctP, readDecP, readHexP, isSymbolChar
  ) where

import Data.Char
import Keen.Lex hiding (lex)
import qualified Keen.Lex as Scanner
import Numeric
import Prelude hiding (lex)
import Text.ParserCombinators.ReadP
import Text.Read ()

numberToInteger :: Number -> Maybe Integer
numberToInteger (MkNumber n) = Just n
numberToInteger (MkDecimal _ _) = Nothing

numberToRational :: Number -> Rational
numberToRational = exactValue

-- | The whole part, and the fraction in units of the resolution.
numberToFixed :: Integer -> Number -> Maybe (Integer, Integer)
numberToFixed resolution number = case properFraction (exactValue number) of
  (whole, fraction) -> Just (whole, floor (fraction * fromInteger resolution))

-- | Gives nothing for a number whose exponent is far above the range, and zero for one far below it.
numberToRangedRational :: (Int, Int) -> Number -> Maybe Rational
numberToRangedRational (low, high) (MkDecimal digits e)
  | digits == 0 || magnitude < toInteger low - 3 = Just 0
  | magnitude > toInteger high + 3 = Nothing
  where magnitude = toInteger (length (show digits)) + e
numberToRangedRational _ number = Just (exactValue number)

lex :: ReadP Lexeme
lex = readS_to_P (scanned scanLexeme)

expect :: Lexeme -> ReadP ()
expect wanted = lex >>= \found -> if found == wanted then return () else pfail

hsLex :: ReadP String
hsLex = readS_to_P Scanner.lex

lexChar :: ReadP Char
lexChar = readS_to_P readLitChar

readIntP :: Num a => a -> (Char -> Bool) -> (Char -> Int) -> ReadP a
readIntP base belongs value = readS_to_P (readInt base belongs value)

readOctP, readDecP, readHexP :: (Eq a, Num a) => ReadP a
readOctP = readS_to_P readOct
readDecP = readS_to_P readDec
readHexP = readS_to_P readHex
