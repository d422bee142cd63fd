-- | UTF-16 and UTF-32. Each function takes the bytes in a unit, and what brings them to or from little-endian order.
module Keen.Text.Units (encodeUnits, decodeUnits) where

import Data.Bits
import Data.Char (chr, ord)
import Data.Maybe (maybeToList)
import Data.Text.Encoding.Error
import Data.Word
import Keen.Packed.Utf8 (isSurrogate)
import Prelude

encodeUnits :: Int -> ([Word8] -> [Word8]) -> String -> [Word8]
encodeUnits size order = concatMap bytes . concatMap (units . ord)
  where
    units code = if size == 2 && code > 0xFFFF then [0xD7C0 + shiftR code 10, 0xDC00 .|. code .&. 0x3FF] else [code]
    bytes unit = order [fromIntegral (shiftR unit (8 * k)) | k <- [0 .. size - 1]]

decodeUnits :: Int -> ([Word8] -> [Word8]) -> OnDecodeError -> [Word8] -> String
decodeUnits size order onError = go
  where
    go [] = []
    go bytes = case unit bytes of
      Just (code, rest) | code < 0x110000 && not (isSurrogate code) -> chr code : go rest
      Just (high, rest) | size == 2 && shiftR high 10 == 0x36, Just (low, later) <- unit rest, shiftR low 10 == 0x37 ->
        chr (shiftL (high - 0xD7C0) 10 + low - 0xDC00) : go later
      _ -> maybeToList (onError ("Data.Text.Encoding: Invalid UTF-" ++ shows (8 * size) " stream") Nothing) ++ go (tail bytes)
    unit bytes = case splitAt size bytes of
      (own, rest) -> if length own < size then Nothing else Just (foldr (\byte high -> 256 * high + fromIntegral byte) 0 (order own), rest)
