module Data.Text.Internal (Text (..), StrictText, text, textP, safe, empty, append, pack) where

import Data.Text (pack)
import Keen.Bytes (ByteArray)
import Keen.Packed.Utf8 (isSurrogate)
import Keen.Text

text, textP :: ByteArray -> Int -> Int -> Text
text array offset size = if size == 0 then empty else Text array offset size
textP = text

safe :: Char -> Char
safe c = if isSurrogate (fromEnum c) then '\xFFFD' else c
