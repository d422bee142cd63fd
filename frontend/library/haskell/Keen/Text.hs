{-# LANGUAGE CPP #-}
-- | Strict texts, with their instances and their shape.
module Keen.Text where

import qualified Data.List as List
import Keen.Bytes
import Keen.Packed
import Keen.Packed.Prelude
import Keen.Packed.Utf8

#include "Keen/Text/Strict.inc"

-- | An array, an offset and a size in bytes. They hold valid UTF-8.
data Text = Text !ByteArray !Int !Int

type StrictText = Text

instance Packed Text where
  open (Text a i n) = Span a i (i + n)
  close a i j = Text a i (j - i)

instance Show Text where
  showsPrec context text = showsPrec context (characters text)

instance IsString Text where
  fromString text = fst (unfoldWith widest putItem 28 List.uncons text)

characters :: Text -> String
characters (open -> Span a i j) = List.unfoldr (\k -> if k < j then case itemAt a k of Step c next -> Just (c, next) else Nothing) i

#include "Keen/Packed/Shape.inc"
