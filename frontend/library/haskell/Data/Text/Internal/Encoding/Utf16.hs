module Data.Text.Internal.Encoding.Utf16 (chr2) where

import Data.Word (Word16)

-- | The character of a pair of surrogates.
chr2 :: Word16 -> Word16 -> Char
chr2 high low = toEnum (0x400 * (fromIntegral high - 0xD7C0) + fromIntegral low - 0xDC00)
