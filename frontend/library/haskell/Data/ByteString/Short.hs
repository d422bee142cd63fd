{-# LANGUAGE CPP #-}
module Data.ByteString.Short
  ( ShortByteString (SBS), toShort, fromShort, empty, singleton, pack, unpack, cons, snoc, append, head, uncons, unsnoc, last
  , tail, init, null, length, map, reverse, intercalate, foldl, foldl', foldl1, foldl1', foldr, foldr', foldr1, foldr1'
  , concat, any, all, replicate, unfoldr, take, takeEnd, drop, dropEnd, splitAt, takeWhile, takeWhileEnd, dropWhile
  , dropWhileEnd, span, break, stripPrefix, stripSuffix, split, splitWith, isPrefixOf, isSuffixOf, elem, find, filter
  , partition, index, indexMaybe, (!?), elemIndex, elemIndices, findIndex, findIndices, count, unfoldrN, spanEnd
  , breakEnd, isInfixOf, breakSubstring, isValidUtf8, packCString, packCStringLen, useAsCString, useAsCStringLen
  ) where

import qualified Data.List as List
import qualified Keen.Builtin.Lists as Lists
import Keen.ByteString (ByteString)
import Keen.Bytes
import Keen.Foreign.CChar
import Keen.Foreign.Ptr
import Keen.Packed
import qualified Keen.Packed.Latin1 as Latin1
import Keen.Packed.Prelude
import Keen.Packed.Word8
import Keen.Pinned
import Keen.Prim (Bytes#)
import Keen.Routines.Memory (strlen#)
import Prelude ()

instance Lists.IsList ShortByteString where
  type Item ShortByteString = Word8
  fromList = pack
  toList = unpack

#define Sequence ShortByteString
#define Item Word8
#define HOME "Data.ByteString.Short"
#define EMPTY(name) errorText "Data.ByteString.Short.name: empty ShortByteString"#

-- | An array that the collector may move, a start and an end.
data ShortByteString = ShortByteString !ByteArray !Int !Int

instance Packed ShortByteString where
  open (ShortByteString a i j) = Span a i j
  close a i j = ShortByteString a i j

#include "Keen/ByteString/Shape.inc"
#include "Keen/ByteString/Items.inc"

pattern SBS :: Bytes# -> ShortByteString
pattern SBS bytes <- (wholeArray -> ByteArray bytes)
  where SBS bytes = ShortByteString (ByteArray bytes) 0 (sizeOfBytes (ByteArray bytes))

-- | An array with just its bytes, which for a slice is a copy.
wholeArray :: ShortByteString -> ByteArray
wholeArray xs@(ShortByteString a i j) = if j - i == sizeOfBytes a then a else wholeArray (copy xs)

toShort :: ByteString -> ShortByteString
toShort xs = copyOf xs

fromShort :: ShortByteString -> ByteString
fromShort xs = copyOf xs
