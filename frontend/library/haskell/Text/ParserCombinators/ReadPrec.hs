module Text.ParserCombinators.ReadPrec
  ( ReadPrec, Prec, minPrec, lift, prec, step, reset, get, look, (+++), (<++), pfail, choice
  , readPrec_to_P, readP_to_Prec, readPrec_to_S, readS_to_Prec
  ) where

import Keen.Read
import Text.ParserCombinators.ReadP (ReadP, readP_to_S, readS_to_P)

type Prec = Int

minPrec :: Prec
minPrec = 0

lift :: ReadP a -> ReadPrec a
lift parser = ReadPrec (\_ -> readP_to_S parser)

get :: ReadPrec Char
get = ReadPrec (\_ text -> [(c, rest) | c : rest <- [text]])

look :: ReadPrec String
look = ReadPrec (\_ text -> [(text, text)])

choice :: [ReadPrec a] -> ReadPrec a
choice readers = foldr (+++) pfail readers

readPrec_to_P :: ReadPrec a -> Int -> ReadP a
readPrec_to_P reader context = readS_to_P (readPrec_to_S reader context)

readP_to_Prec :: (Int -> ReadP a) -> ReadPrec a
readP_to_Prec parser = ReadPrec (readP_to_S . parser)

readS_to_Prec :: (Int -> ReadS a) -> ReadPrec a
readS_to_Prec reader = ReadPrec reader
