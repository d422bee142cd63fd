module Text.Read
  ( Read (..), ReadS, reads, read, readParen, lex, module Text.ParserCombinators.ReadPrec, Lexeme (..), lexP, parens
  , readListDefault, readListPrecDefault, readEither, readMaybe
  ) where

import Keen.Lex
import Keen.Read
import Text.ParserCombinators.ReadPrec

lexP :: ReadPrec Lexeme
lexP = ReadPrec (\_ -> scanned scanLexeme)

readListDefault :: Read a => ReadS [a]
readListDefault = readPrec_to_S readListPrec 0

readListPrecDefault :: Read a => ReadPrec [a]
readListPrecDefault = ReadPrec (\_ -> readListWith reads)

readEither :: Read a => String -> Either String a
readEither text = case complete (reads text) of
  [x] -> Right x
  [] -> Left "Prelude.read: no parse"
  _ -> Left "Prelude.read: ambiguous parse"

readMaybe :: Read a => String -> Maybe a
readMaybe text = case complete (reads text) of
  [x] -> Just x
  _ -> Nothing

instance Read Lexeme where
  readPrec = lexP
