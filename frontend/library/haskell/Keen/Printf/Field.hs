-- | Formats one argument of @printf@.
module Keen.Printf.Field
  ( FieldFormatter, FieldFormat (..), FormatAdjustment (..), FormatSign (..), IsChar (..), vFmt, formatString,
    formatChar, formatInt, formatInteger, formatRealFloat, errorBadFormat, errorShortFormat, errorMissingArgument,
    errorBadArgument, perror
  )
where

import Data.Char (chr, intToDigit, isUpper, ord, toLower, toUpper)
import Data.List (isPrefixOf)
import Numeric (showEFloat, showFFloat, showFFloatAlt, showGFloat, showGFloatAlt, showIntAtBase)
import Prelude

data FormatAdjustment = LeftAdjust | ZeroPad

data FormatSign = SignPlus | SignSpace

data FieldFormat = FieldFormat
  { fmtWidth :: Maybe Int,
    fmtPrecision :: Maybe Int,
    fmtAdjust :: Maybe FormatAdjustment,
    fmtSign :: Maybe FormatSign,
    fmtAlternate :: Bool,
    fmtModifiers :: String,
    fmtChar :: Char
  }

type FieldFormatter = FieldFormat -> ShowS

class IsChar c where
  toChar :: c -> Char
  fromChar :: Char -> c

instance IsChar Char where
  toChar = id
  fromChar = id

-- | Says which conversion @%v@ stands for.
vFmt :: Char -> FieldFormat -> FieldFormat
vFmt natural format = if fmtChar format == 'v' then format {fmtChar = natural} else format

formatString :: IsChar a => [a] -> FieldFormatter
formatString text format = case fmtChar (vFmt 's' format) of
  's' -> padded format "" (map toChar (maybe id take (fmtPrecision format) text))
  other -> errorBadFormat other

formatChar :: Char -> FieldFormatter
formatChar c format = integral (Just 0) (toInteger (ord c)) (vFmt 'c' format)

formatInt :: (Integral a, Bounded a) => a -> FieldFormatter
formatInt n format = integral (Just (maybe least id (lookup (fmtModifiers format) sizes))) (toInteger n) natural
  where
    least = toInteger (minBound `asTypeOf` n)
    natural = vFmt (if least == 0 then 'u' else 'd') format
    sizes = [("hh", -0x80), ("h", -0x8000), ("l", -0x80000000), ("ll", -0x8000000000000000), ("L", -0x8000000000000000)]

formatInteger :: Integer -> FieldFormatter
formatInteger n format = integral Nothing n (vFmt 'd' format)

-- | Formats a number whose type has this least value, by which an unsigned conversion wraps a negative one.
integral :: Maybe Integer -> Integer -> FieldFormatter
integral least n format = case fmtChar format of
  'd' -> signed numeric (n < 0) (widened (show (abs n)))
  'i' -> signed numeric (n < 0) (widened (show (abs n)))
  'u' -> unsigned 10 "" id
  'b' -> unsigned 2 "0b" id
  'o' -> unsigned 8 "0" id
  'x' -> unsigned 16 "0x" id
  'X' -> unsigned 16 "0X" (map toUpper)
  'c' | n < 0 || n > 0x10FFFF -> perror "illegal char conversion"
      | Nothing <- fmtPrecision format, null (fmtModifiers format) -> padded format "" [chr (fromInteger n)]
  other -> errorBadFormat other
  where
    -- A precision says how many zeros there are, so the width adds none.
    numeric = case (fmtPrecision format, fmtAdjust format) of
      (Just _, Just ZeroPad) -> format {fmtAdjust = Nothing}
      _ -> format
    widened digits = case fmtPrecision format of
      Just 0 | n == 0 -> ""
      wanted -> replicate (maybe 0 id wanted - length digits) '0' ++ digits
    wrapped = if n >= 0 then n else maybe errorBadArgument (\low -> n - 2 * low) least
    unsigned base prefix letters =
      let digits = letters (widened (showIntAtBase base intToDigit wrapped ""))
          marked = fmtAlternate format && n /= 0 && not (prefix `isPrefixOf` digits)
       in padded numeric (if marked then prefix else "") digits

formatRealFloat :: RealFloat a => a -> FieldFormatter
formatRealFloat x format = case if isUpper conversion then map toUpper shown else shown of
  '-' : digits -> signed format True digits
  digits -> signed format False digits
  where
    conversion = fmtChar (vFmt 'g' format)
    shown = case toLower conversion of
      'e' -> showEFloat (fmtPrecision format) x ""
      'f' -> (if fmtAlternate format then showFFloatAlt else showFFloat) (fmtPrecision format) x ""
      'g' -> (if fmtAlternate format then showGFloatAlt else showGFloat) (fmtPrecision format) x ""
      _ -> errorBadFormat conversion

signed :: FieldFormat -> Bool -> String -> ShowS
signed format negative = padded format $ case fmtSign format of
  _ | negative -> "-"
  Just SignPlus -> "+"
  Just SignSpace -> " "
  Nothing -> ""

padded :: FieldFormat -> String -> String -> ShowS
padded format sign body = showString $ case fmtAdjust format of
  Nothing -> filling ' ' ++ sign ++ body
  Just LeftAdjust -> sign ++ body ++ filling ' '
  Just ZeroPad -> sign ++ filling '0' ++ body
  where
    filling = replicate (maybe 0 (subtract (length sign + length body)) (fmtWidth format))

perror :: String -> a
perror message = errorWithoutStackTrace ("printf: " ++ message)

errorBadFormat :: Char -> a
errorBadFormat c = perror ("bad formatting char " ++ show c)

errorShortFormat, errorMissingArgument, errorBadArgument :: a
errorShortFormat = perror "formatting string ended prematurely"
errorMissingArgument = perror "argument list ended prematurely"
errorBadArgument = perror "bad argument"
