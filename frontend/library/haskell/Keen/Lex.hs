-- | Scanners for Haskell's tokens. Each takes text with no leading space.
module Keen.Lex where

import Keen.Foldable
import Keen.List
import Keen.Number
import Keen.Order
import Keen.Prim
import Keen.Show
import Keen.Types

data Lexeme = Char Char | String String | Punc String | Ident String | Symbol String | Number Number | EOF
  deriving (Eq, Show)

data Number
  = MkNumber Integer
  | -- | Digits, and the power of ten that scales them.
    MkDecimal Integer Integer
  deriving (Eq, Show)

exactValue :: Number -> Rational
exactValue (MkNumber n) = n :% 1
exactValue (MkDecimal n e) = (n :% 1) * 10 ^^ e

-- | What was found, how many characters it took, and the text after it.
data Scan a = Found a !Int String | NotFound

skipSpace :: String -> String
skipSpace text = dropWhile isSpace text

isDigit :: Char -> Bool
isDigit c = c >= '0' && c <= '9'

-- | The position of a character's class in @GeneralCategory@.
categoryIndex :: Char -> Int
categoryIndex (C# c) = I# (charCategory# c)

isAlpha, isAlphaNum :: Char -> Bool
isAlpha c = if c < '\128' then c >= 'a' && c <= 'z' || c >= 'A' && c <= 'Z' else categoryIndex c <= 4
isAlphaNum c = if c < '\128' then isAlpha c || isDigit c else let k = categoryIndex c in k <= 4 || k >= 8 && k <= 10

-- | The value of a hexadecimal digit, or 16.
digitValue :: Char -> Int
digitValue c
  | isDigit c = ord c - 48
  | c >= 'a' && c <= 'f' = ord c - 87
  | c >= 'A' && c <= 'F' = ord c - 55
  | otherwise = 16

-- | One or more digits in a base. They are gathered in a word, and only full words are joined as big numbers.
scanDigits :: Int -> String -> Scan Integer
scanDigits !base start = go NoDigits 0 1 0 start
  where
    go :: Digits -> Int -> Int -> Int -> String -> Scan Integer
    go !earlier !group !scale !count text = case text of
      c : rest | digit <- digitValue c, digit < base ->
        if scale < 100000000000000000
          then go earlier (group * base + digit) (scale * base) (count + 1) rest
          else go (pushDigits 1 (toInteger group) (toInteger scale) earlier) 0 1 count text
      _ | count == 0 -> NotFound
        | NoDigits <- earlier, !total <- toInteger group -> Found total count text
        | otherwise -> Found (joinDigits earlier (toInteger group) (toInteger scale)) count text

-- | Runs of digits, the last first: the number of words in a run, its value, and the base to the power of its length.
-- Only runs of equal length are joined, as in counting in binary, so a long number does not take quadratic time.
data Digits = Digits !Int !Integer !Integer !Digits | NoDigits

pushDigits :: Int -> Integer -> Integer -> Digits -> Digits
pushDigits size value scale (Digits other high _ earlier)
  | size == other = pushDigits (2 * size) (high * scale + value) (scale * scale) earlier
pushDigits size value scale earlier = Digits size value scale earlier

joinDigits :: Digits -> Integer -> Integer -> Integer
joinDigits NoDigits !value _ = value
joinDigits (Digits _ high highScale earlier) value scale = joinDigits earlier (high * scale + value) (highScale * scale)

-- | The base that a letter stands for after @0@ or a backslash, or 0.
baseOf :: Char -> Int
baseOf c = if c == 'x' || c == 'X' then 16 else if c == 'o' || c == 'O' then 8 else 0

scanBased :: String -> Scan Integer
scanBased ('0' : letter : digits) = scanDigits (baseOf letter) digits
scanBased _ = NotFound

scanExponent :: String -> Scan Integer
scanExponent (e : sign : rest)
  | e == 'e' || e == 'E' =
      let signed = sign == '-' || sign == '+'
      in case scanDigits 10 (if signed then rest else sign : rest) of
        Found n count after -> Found (if sign == '-' then negate n else n) (count + if signed then 2 else 1) after
        NotFound -> NotFound
scanExponent _ = NotFound

scanFraction :: String -> Scan Integer
scanFraction ('.' : digits) = scanDigits 10 digits
scanFraction _ = NotFound

-- | A number that has neither a fraction nor an exponent.
scanWhole :: String -> Scan Integer
scanWhole text = case scanBased text of
  NotFound -> case scanDigits 10 text of
    Found _ _ rest | continues rest -> NotFound
    result -> result
  result -> result
  where
    continues (c : d : rest)
      | c == '.' = isDigit d
      | c == 'e' || c == 'E' = isDigit d || (d == '-' || d == '+') && startsWithDigit rest
    continues _ = False
    startsWithDigit (c : _) = isDigit c
    startsWithDigit [] = False

scanNumber :: String -> Scan Number
scanNumber text
  | Found n count rest <- scanBased text = Found (MkNumber n) (count + 2) rest
  | Found n count rest <- scanDigits 10 text = case scanFraction rest of
      Found fraction places after ->
        scaled (n * 10 ^ places + fraction) (toInteger places) (count + 1 + places) after
      NotFound | NotFound <- scanExponent rest -> Found (MkNumber n) count rest
               | otherwise -> scaled n 0 count rest
  | otherwise = NotFound
  where
    scaled digits places count rest = case scanExponent rest of
      Found e width after -> Found (MkDecimal digits (e - places)) (count + width) after
      NotFound -> Found (MkDecimal digits (negate places)) count rest

-- | One character of a literal, perhaps an escape.
scanLitChar :: String -> Scan Char
scanLitChar [] = NotFound
scanLitChar ('\\' : text@(c : rest))
  | Just meaning <- lookup c (zip "abfnrtv\\\"'" "\a\b\f\n\r\t\v\\\"'") = Found meaning 2 rest
  | isDigit c = numeric 1 (scanDigits 10 text)
  | baseOf c > 0 = numeric 2 (scanDigits (baseOf c) rest)
  | c == '^', d : after <- rest, d >= '@' && d <= '_' = Found (unsafeChr (ord d - 64)) 3 after
  | otherwise = named 0
  where
    numeric prefix (Found n count after) | n <= 1114111 = Found (unsafeChr (fromInteger n)) (prefix + count) after
    numeric _ _ = NotFound
    -- SOH comes before SO, so the longer name wins.
    named code
      | code > 127 = NotFound
      | name <- controlName code, (front, after) <- splitAt (length name) text, front == name =
          Found (unsafeChr code) (1 + length name) after
      | otherwise = named (if code == 32 then 127 else code + 1)
scanLitChar (c : rest) = if c == '\\' then NotFound else Found c 1 rest

scanChar :: String -> Scan Char
scanChar ('\'' : text@(first : _))
  | first /= '\'', Found c count ('\'' : rest) <- scanLitChar text = Found c (count + 2) rest
scanChar _ = NotFound

scanString :: String -> Scan String
scanString ('"' : start) = go [] 1 start
  where
    go :: String -> Int -> String -> Scan String
    go done !count text = case text of
      '"' : rest -> Found (reverse done) (count + 1) rest
      '\\' : '&' : rest -> go done (count + 2) rest
      '\\' : gap@(c : _) | isSpace c -> case span isSpace gap of
        (spaces, '\\' : rest) -> go done (count + length spaces + 2) rest
        _ -> NotFound
      _ -> case scanLitChar text of
        Found c width rest -> go (c : done) (count + width) rest
        NotFound -> NotFound
scanString _ = NotFound

isPunctuator, isIdentifierChar, isSymbolChar :: Char -> Bool
isPunctuator c = c `elem` ",;()[]{}`"
isIdentifierChar c = isAlphaNum c || c == '_' || c == '\''
isSymbolChar c = not (isPunctuator c) && c /= '\'' && c /= '"' && c /= '_' && symbolic (categoryIndex c)
  where symbolic k = k == 11 || k == 12 || k >= 17 && k <= 21

-- | A name, an operator or a punctuation mark.
scanWord :: String -> Scan String
scanWord [] = NotFound
scanWord text@(c : rest)
  | isAlpha c || c == '_' = run isIdentifierChar
  | isPunctuator c = Found [c] 1 rest
  | isSymbolChar c = run isSymbolChar
  | otherwise = NotFound
  where run belongs = case span belongs text of (word, after) -> Found word (length word) after

scanLexeme :: String -> Scan Lexeme
scanLexeme [] = Found EOF 0 []
scanLexeme text@(c : _)
  | c == '\'' = as Char (scanChar text)
  | c == '"' = as String (scanString text)
  | isDigit c = as Number (scanNumber text)
  | otherwise = as classify (scanWord text)
  where
    as :: (a -> Lexeme) -> Scan a -> Scan Lexeme
    as make (Found x count rest) = Found (make x) count rest
    as _ NotFound = NotFound
    classify word
      | isAlpha c || c == '_' = Ident word
      | isPunctuator c || word `elem` words ".. :: = \\ | <- -> @ ~ =>" = Punc word
      | otherwise = Symbol word

-- | A scanner as a reader, which skips leading space.
scanned :: (String -> Scan a) -> ReadS a
scanned scan text = case scan (skipSpace text) of
  Found x _ rest -> [(x, rest)]
  NotFound -> []

lex :: ReadS String
lex text = case scanLexeme start of
  Found _ count rest -> [(take count start, rest)]
  NotFound -> []
  where start = skipSpace text
