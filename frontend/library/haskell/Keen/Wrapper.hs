-- | Showing and reading a constructor of one field in prefix form, whether or not the field has a name.
module Keen.Wrapper (showsWrapped, readWrapped) where

import Keen.Read
import Prelude

showsWrapped :: Show a => String -> Int -> a -> ShowS
showsWrapped name context x = showParen (context > 10) (showString name . showChar ' ' . showsPrec 11 x)

readWrapped :: Read a => String -> (a -> b) -> ReadPrec b
readWrapped name wrap = parens (prec 10 (expectWord name >> fmap wrap (step readPrec)))
