module GHC.Read
  ( Read (..), ReadS, lex, lexDigits, lexLitChar, readLitChar, lexP, expectP, paren, parens, list, choose, readField,
    readSymField, readParen, readListDefault, readListPrecDefault
  )
where

import Data.Char (lexLitChar, readLitChar)
import Keen.Read (ReadPrec (..), readListWith)
import Numeric (lexDigits)
import Text.Read

expectP :: Lexeme -> ReadPrec ()
expectP wanted = lexP >>= \found -> if found == wanted then return () else pfail

paren :: ReadPrec a -> ReadPrec a
paren inner = expectP (Punc "(") *> reset inner <* expectP (Punc ")")

list :: ReadPrec a -> ReadPrec [a]
list element = ReadPrec (\_ -> readListWith (readPrec_to_S element 0))

-- | Goes on with the reader that belongs to the name that comes next.
choose :: [(String, ReadPrec a)] -> ReadPrec a
choose options = lexP >>= \found ->
  choice [reader | (name, reader) <- options, found == Ident name || found == Symbol name]

readField, readSymField :: String -> ReadPrec a -> ReadPrec a
readField name value = expectP (Ident name) *> expectP (Punc "=") *> value
readSymField name value = paren (expectP (Symbol name)) *> expectP (Punc "=") *> value
