module GHC.Show
  ( Show (..), ShowS, shows, showChar, showString, showParen, showList__, showSpace, showCommaSpace, showLitChar,
    showLitString, showSignedInt, showMultiLineString, protectEsc, intToDigit, appPrec, appPrec1, asciiTab
  )
where

import Data.Char (intToDigit)
import Keen.Show

appPrec, appPrec1 :: Int
appPrec = 10
appPrec1 = 11

asciiTab :: [String]
asciiTab = map controlName [0 .. 32]

showList__ :: (a -> ShowS) -> [a] -> ShowS
showList__ = showListWith

showSpace, showCommaSpace :: ShowS
showSpace = showChar ' '
showCommaSpace = showString ", "

showSignedInt :: Int -> Int -> ShowS
showSignedInt = showsPrec

-- | The lines of a string literal that has a gap after each line end.
showMultiLineString :: String -> [String]
showMultiLineString = go '"'
  where
    go opening text = case break (== '\n') text of
      (line, _ : rest@(_ : _)) -> (opening : showLitString line "\\n\\") : go '\\' rest
      _ -> [opening : showLitString text "\""]

-- | Separates an escape from a next character that could be taken for a part of it.
protectEsc :: (Char -> Bool) -> ShowS -> ShowS
protectEsc continues escape rest = escape (if any continues (take 1 rest) then "\\&" ++ rest else rest)
