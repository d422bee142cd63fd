-- | Formatting in the manner of C, with GHC's differences from it.
module Text.Printf
  ( printf, hPrintf, PrintfType, HPrintfType, PrintfArg (..), IsChar (..), FieldFormatter, FieldFormat (..),
    FormatAdjustment (..), FormatSign (..), vFmt, ModifierParser, FormatParse (..), formatString, formatChar,
    formatInt, formatInteger, formatRealFloat, errorBadFormat, errorShortFormat, errorMissingArgument,
    errorBadArgument, perror
  )
where

import Data.Char (isDigit)
import Data.Int
import Data.List (stripPrefix)
import Data.Word
import Keen.Printf.Field
import Numeric.Natural (Natural)
import System.IO (Handle, hPutStr)

printf :: PrintfType r => String -> r
printf template = collect template []

hPrintf :: HPrintfType r => Handle -> String -> r
hPrintf handle template = collectFor handle template []

-- * Collecting the arguments, last first

data Argument = Argument ModifierParser FieldFormatter

argument :: PrintfArg a => a -> Argument
argument x = Argument (parseFormat x) (formatArg x)

class PrintfType t where
  collect :: String -> [Argument] -> t

class HPrintfType t where
  collectFor :: Handle -> String -> [Argument] -> t

-- | Says @a ~ ()@, so that an action whose result is ignored is not ambiguous.
class IsUnit a | -> a where
  unit :: a

instance IsUnit () where
  unit = ()

instance IsChar c => PrintfType [c] where
  collect template arguments = map fromChar (render template (reverse arguments))

instance IsUnit a => PrintfType (IO a) where
  collect template arguments = unit <$ putStr (collect template arguments)

instance IsUnit a => HPrintfType (IO a) where
  collectFor handle template arguments = unit <$ hPutStr handle (collect template arguments)

instance (PrintfArg a, PrintfType r) => PrintfType (a -> r) where
  collect template arguments x = collect template (argument x : arguments)

instance (PrintfArg a, HPrintfType r) => HPrintfType (a -> r) where
  collectFor handle template arguments x = collectFor handle template (argument x : arguments)

-- * Reading the template

render :: String -> [Argument] -> String
render "" [] = ""
render "" _ = errorShortFormat
render ('%' : '%' : rest) arguments = '%' : render rest arguments
render ('%' : _) [] = errorMissingArgument
render ('%' : field) arguments = flags (FieldFormat Nothing Nothing Nothing Nothing False "" 'v') field arguments
render (c : rest) arguments = c : render rest arguments

-- | Each part of a field is read in turn, and goes on to the next: flags, width, precision, conversion.
flags, width, precision, conversion :: FieldFormat -> String -> [Argument] -> String
flags format text = case text of
  '-' : rest -> flags format {fmtAdjust = Just LeftAdjust} rest
  '0' : rest -> flags format {fmtAdjust = Just (maybe ZeroPad id (fmtAdjust format))} rest
  '+' : rest -> flags format {fmtSign = Just SignPlus} rest
  ' ' : rest -> flags format {fmtSign = Just (maybe SignSpace id (fmtSign format))} rest
  '#' : rest -> flags format {fmtAlternate = True} rest
  _ -> width format text
width format text@(c : _) | c == '*' || isDigit c = number text $ \n ->
  precision format {fmtWidth = Just (abs n), fmtAdjust = if n < 0 then Just LeftAdjust else fmtAdjust format}
width format text = precision format text
precision format ('.' : text) = number text (\n -> conversion format {fmtPrecision = Just n})
precision format text = conversion format text
conversion _ _ [] = errorMissingArgument
conversion format text (Argument parse formatter : later) = case parse text of
  FormatParse modifiers c rest -> formatter format {fmtModifiers = modifiers, fmtChar = c} (render rest later)

-- | Digits in the template, or a star that stands for the next argument.
number :: String -> (Int -> String -> [Argument] -> String) -> [Argument] -> String
number ('*' : _) _ [] = errorMissingArgument
number ('*' : rest) next (Argument _ formatter : later) =
  next (decimal (formatter (FieldFormat Nothing Nothing Nothing Nothing False "" 'd') "")) rest later
number text next arguments = let (digits, rest) = span isDigit text in next (decimal digits) rest arguments

decimal :: String -> Int
decimal ('-' : digits) = negate (decimal digits)
decimal digits = foldl (\n digit -> 10 * n + fromEnum digit - fromEnum '0') 0 digits

-- * The types of arguments

type ModifierParser = String -> FormatParse

data FormatParse = FormatParse {fpModifiers :: String, fpChar :: Char, fpRest :: String}

class PrintfArg a where
  formatArg :: a -> FieldFormatter
  parseFormat :: a -> ModifierParser
  parseFormat _ = withModifiers []

withModifiers :: [String] -> ModifierParser
withModifiers known text =
  case [FormatParse name c rest | name <- known ++ [""], Just (c : rest) <- [stripPrefix name text]] of
    parse : _ -> parse
    [] -> errorShortFormat

parseIntFormat :: a -> ModifierParser
parseIntFormat _ = withModifiers ["hh", "h", "ll", "l", "L"]

instance IsChar a => PrintfArg [a] where
  formatArg = formatString

instance PrintfArg Double where
  formatArg = formatRealFloat

instance PrintfArg Float where
  formatArg = formatRealFloat

instance PrintfArg Char where
  formatArg = formatChar
  parseFormat = parseIntFormat

instance PrintfArg Integer where
  formatArg = formatInteger
  parseFormat = parseIntFormat

instance PrintfArg Int where
  formatArg = formatInt
  parseFormat = parseIntFormat

instance PrintfArg Int8 where
  formatArg = formatInt
  parseFormat = parseIntFormat

instance PrintfArg Int16 where
  formatArg = formatInt
  parseFormat = parseIntFormat

instance PrintfArg Int32 where
  formatArg = formatInt
  parseFormat = parseIntFormat

instance PrintfArg Int64 where
  formatArg = formatInt
  parseFormat = parseIntFormat

instance PrintfArg Word where
  formatArg = formatInt
  parseFormat = parseIntFormat

instance PrintfArg Natural where
  formatArg = formatInteger . toInteger

instance PrintfArg Word8 where
  formatArg = formatInt
  parseFormat = parseIntFormat

instance PrintfArg Word16 where
  formatArg = formatInt
  parseFormat = parseIntFormat

instance PrintfArg Word32 where
  formatArg = formatInt
  parseFormat = parseIntFormat

instance PrintfArg Word64 where
  formatArg = formatInt
  parseFormat = parseIntFormat
