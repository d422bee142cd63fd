module Data.Char
  ( Char, isControl, isSpace, isLower, isUpper, isAlpha, isLetter, isDigit, isOctDigit, isHexDigit, isAlphaNum
  , isPrint, isPunctuation, isSymbol, isSeparator, isMark, isNumber, isAscii, isLatin1, isAsciiUpper, isAsciiLower
  , GeneralCategory (..), generalCategory, toUpper, toLower, toTitle, digitToInt, intToDigit, ord, chr
  , showLitChar, lexLitChar, readLitChar
  ) where

import Keen.Enum
import Keen.Ix
import Keen.Lex
import Keen.List
import Keen.Prim
import Keen.Show
import Keen.Types

data GeneralCategory
  = UppercaseLetter | LowercaseLetter | TitlecaseLetter | ModifierLetter | OtherLetter
  | NonSpacingMark | SpacingCombiningMark | EnclosingMark | DecimalNumber | LetterNumber | OtherNumber
  | ConnectorPunctuation | DashPunctuation | OpenPunctuation | ClosePunctuation | InitialQuote | FinalQuote
  | OtherPunctuation | MathSymbol | CurrencySymbol | ModifierSymbol | OtherSymbol
  | Space | LineSeparator | ParagraphSeparator | Control | Format | Surrogate | PrivateUse | NotAssigned
  deriving (Eq, Ord, Show, Read, Enum, Bounded, Ix)

generalCategory :: Char -> GeneralCategory
generalCategory c = toEnum (categoryIndex c)

isAmong :: GeneralCategory -> GeneralCategory -> Char -> Bool
isAmong first final c = let k = categoryIndex c in k >= fromEnum first && k <= fromEnum final
{-# INLINE isAmong #-}

isControl, isLower, isUpper, isLetter, isOctDigit, isHexDigit, isPrint :: Char -> Bool
isControl c = c < ' ' || c >= '\DEL' && c <= '\159'
isLower c = if isAscii c then isAsciiLower c else isAmong LowercaseLetter LowercaseLetter c
isUpper c = if isAscii c then isAsciiUpper c else isAmong UppercaseLetter TitlecaseLetter c && not (isLower c)
isLetter c = isAlpha c
isOctDigit c = c >= '0' && c <= '7'
isHexDigit c = digitValue c < 16
isPrint c = isAmong UppercaseLetter Space c

isPunctuation, isSymbol, isSeparator, isMark, isNumber :: Char -> Bool
isPunctuation c = isAmong ConnectorPunctuation OtherPunctuation c
isSymbol c = isAmong MathSymbol OtherSymbol c
isSeparator c = isAmong Space ParagraphSeparator c
isMark c = isAmong NonSpacingMark EnclosingMark c
isNumber c = isAmong DecimalNumber OtherNumber c

isAscii, isLatin1, isAsciiUpper, isAsciiLower :: Char -> Bool
isAscii c = c < '\128'
isLatin1 c = c < '\256'
isAsciiUpper c = c >= 'A' && c <= 'Z'
isAsciiLower c = c >= 'a' && c <= 'z'

toUpper, toLower, toTitle :: Char -> Char
toUpper c@(C# code)
  | isAscii c = if isAsciiLower c then unsafeChr (ord c - 32) else c
  | otherwise = C# (charToUpper# code)
toLower c@(C# code)
  | isAscii c = if isAsciiUpper c then unsafeChr (ord c + 32) else c
  | otherwise = C# (charToLower# code)
toTitle (C# code) = C# (charToTitle# code)

digitToInt :: Char -> Int
digitToInt c = let value = digitValue c in if value < 16 then value else notADigit "digitToInt" c

intToDigit :: Int -> Char
intToDigit n
  | n >= 0 && n <= 9 = unsafeChr (n + 48)
  | n >= 10 && n <= 15 = unsafeChr (n + 87)
  | otherwise = notADigit "intToDigit" n

notADigit :: Show a => String -> a -> b
notADigit function !x = error ("Char." ++ function ++ ": not a digit " ++ show x)
{-# NOINLINE notADigit #-}

readLitChar :: ReadS Char
readLitChar text = case scanLitChar text of
  Found c _ rest -> [(c, skipEmptyEscapes rest)]
  NotFound -> []

lexLitChar :: ReadS String
lexLitChar text = case scanLitChar text of
  Found _ count rest -> [(take count text, skipEmptyEscapes rest)]
  NotFound -> []

skipEmptyEscapes :: String -> String
skipEmptyEscapes ('\\' : '&' : rest) = skipEmptyEscapes rest
skipEmptyEscapes text = text
