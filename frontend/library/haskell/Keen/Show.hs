-- | The class 'Show', and its instances for the basic types other than fractions.
module Keen.Show where

import Keen.Integral ()
import Keen.Number
import Keen.Order
import Keen.Prim
import Keen.Types

class Show a where
  showsPrec :: Int -> a -> ShowS
  show :: a -> String
  showList :: [a] -> ShowS
  showsPrec _ x rest = show x ++ rest
  show x = showsPrec 0 x []
  showList xs rest = showListWith shows xs rest

shows :: Show a => a -> ShowS
shows x rest = showsPrec 0 x rest

showChar :: Char -> ShowS
showChar c rest = c : rest

showString :: String -> ShowS
showString text rest = text ++ rest

showParen :: Bool -> ShowS -> ShowS
showParen needed shown rest = if needed then '(' : shown (')' : rest) else shown rest

showListWith :: (a -> ShowS) -> [a] -> ShowS
showListWith _ [] rest = '[' : ']' : rest
showListWith shown (first : others) rest = '[' : shown first (go others)
  where
    go [] = ']' : rest
    go (x : xs) = ',' : shown x (go xs)

instance Show Int where
  showsPrec context n rest
    | n >= 0 = showInt64 n rest
    | context > 6 = '(' : showInt64 n (')' : rest)
    | otherwise = showInt64 n rest
  show n = showInt64 n []
  showList ns rest = showListWith showInt64 ns rest

showInt64 :: Int -> ShowS
showInt64 (I# n) rest = if n <# 0# then '-' : showUnsigned (0# -# n) rest else showUnsigned n rest

showUnsigned :: Int# -> ShowS
showUnsigned n rest = case quotWord# n 10# of
  q -> case intToChar# (n -# q *# 10# +# 48#) of
    digit -> if q ==# 0# then C# digit : rest else showUnsigned q (C# digit : rest)

instance Show Word where
  showsPrec _ (W# n) rest = showUnsigned n rest

instance Show Integer where
  showsPrec context n rest = if n < 0 && context > 6 then '(' : showInteger n (')' : rest) else showInteger n rest
  show n = showInteger n []

showInteger :: Integer -> ShowS
showInteger (Z# n) rest
  | bitLengthInteger# n <# 64# = showInt64 (I# (integerToInt# n)) rest
  | otherwise = case integerToDigits# n of digits -> unpackAscii digits 0# rest

-- | The characters from an index on, a block at a time, so that a long number's never all exist at once.
unpackAscii :: Bytes# -> Int# -> ShowS
unpackAscii bytes start rest
  | bytesLength# bytes <=# start +# 512# = go (bytesLength# bytes) rest
  | otherwise = go (start +# 512#) (unpackAscii bytes (start +# 512#) rest)
  where
    go end after
      | end ==# start = after
      | otherwise = case intToChar# (index8# bytes (end -# 1#)) of c -> go (end -# 1#) (C# c : after)

instance Show Char where
  showsPrec _ !c rest = '\'' : if c == '\'' then '\\' : c : c : rest else showLitChar c ('\'' : rest)
  showList text rest = '"' : showLitString text ('"' : rest)

showLitString :: String -> ShowS
showLitString [] rest = rest
showLitString (c : cs) rest = if c == '"' then '\\' : c : shown else showLitChar c shown
  where shown = showLitString cs rest

showLitChar :: Char -> ShowS
showLitChar c rest = if c >= ' ' && c <= '~' && c /= '\\' then c : rest else '\\' : showEscape (ord c) rest

-- | What follows the backslash. It ends in @\\&@ if the next character could be taken for a part of it.
showEscape :: Int -> ShowS
showEscape code@(I# n) rest
  | code > 127 = showUnsigned n (separatedFrom '0' '9')
  | code == 92 = '\\' : rest
  | code >= 7 && code <= 13 = C# (textIndex# "abtnvfr"# (n -# 7#)) : rest
  | otherwise = controlName code ++ (if code == 14 then separatedFrom 'H' 'H' else rest)
  where
    separatedFrom low high = case rest of
      c : _ | c >= low && c <= high -> '\\' : '&' : rest
      _ -> rest

-- | The ASCII name of a code up to 32, or of 127.
controlName :: Int -> String
controlName code = case 3 * min 33 code of
  I# at -> unpackOnto names at (if eqChar# (textIndex# names (at +# 2#)) ' '# then at +# 2# else at +# 3#) []
  where
    names = "NULSOHSTXETXEOTENQACKBELBS HT LF VT FF CR SO SI DLEDC1DC2DC3DC4NAKSYNETBCANEM SUBESCFS GS RS US SP DEL"#

instance Show a => Show [a] where
  showsPrec _ xs rest = showList xs rest

instance Show () where
  showsPrec _ () rest = '(' : ')' : rest

instance Show Bool where
  show x = if x then "True" else "False"

deriving instance Show Ordering
deriving instance Show a => Show (Maybe a)
deriving instance (Show a, Show b) => Show (Either a b)
deriving instance Show a => Show (NonEmpty a)
