module Data.Text.Internal.Encoding.Utf8 (utf8Length, utf8LengthByLeader) where

import Data.Bits
import Data.Word (Word8)

utf8Length :: Char -> Int
utf8Length c = 1 + length (filter (c >=) "\x80\x800\x10000")

utf8LengthByLeader :: Word8 -> Int
utf8LengthByLeader byte = max 1 (countLeadingZeros (complement byte))
