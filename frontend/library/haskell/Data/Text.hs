{-# LANGUAGE CPP #-}
module Data.Text
  ( Text, pack, unpack, singleton, empty, cons, snoc, append, uncons, unsnoc, head, last, tail, init, null, length
  , compareLength, map, intercalate, intersperse, transpose, reverse, replace, toCaseFold, toLower, toUpper, toTitle
  , justifyLeft, justifyRight, center, foldl, foldl', foldl1, foldl1', foldr, foldr1, concat, concatMap, any, all
  , maximum, minimum, isAscii, scanl, scanl1, scanr, scanr1, mapAccumL, mapAccumR, replicate, unfoldr, unfoldrN, take
  , takeEnd, drop, dropEnd, takeWhile, takeWhileEnd, dropWhile, dropWhileEnd, dropAround, strip, stripStart, stripEnd
  , splitAt, breakOn, breakOnEnd, break, span, spanM, spanEndM, group, groupBy, inits, tails, splitOn, split, chunksOf
  , lines, words, unlines, unwords, isPrefixOf, isSuffixOf, isInfixOf, stripPrefix, stripSuffix, commonPrefixes, filter
  , breakOnAll, find, elem, partition, index, count, zip, zipWith, copy, StrictText, foldr', findIndex, measureOff
  ) where

import qualified Data.List as List
import qualified Keen.Builtin.Lists as Lists
import Keen.Bytes
import Keen.Packed
import Keen.Packed.Prelude
import Keen.Packed.Utf8
import Keen.Text
import Keen.Text.Case
import Prelude ()
import Text.Printf (PrintfArg (..), formatString)

instance Lists.IsList Text where
  type Item Text = Char
  fromList = pack
  toList = unpack

#define Item Char
#define Size Int
#include "Keen/Text/Strict.inc"
#include "Keen/Packed/Items.inc"
#include "Keen/Text/Derived.inc"

compareLength :: Text -> Int -> Ordering
compareLength text n = if n < 0 || not (null (drop n text)) then GT else compare (length text) n

-- | The bytes that so many characters take, or else minus the number of characters.
measureOff :: Int -> Text -> Int
measureOff n text = if compareLength text n == LT then negate (length text) else size (take n text)

replicate :: Int -> Text -> Text
replicate n text = repeatBytes n text

unfoldrN :: Int -> (a -> Maybe (Char, a)) -> a -> Text
unfoldrN limit next seed = fst (unfoldrUpTo limit next seed)

breakOn :: Text -> Text -> (Text, Text)
breakOn wanted text = if null wanted then EMPTY(breakOn) else breakBytes wanted text

-- | The rest of a text that starts with the first.
after :: Text -> Text -> Text
after start text = dropBytes (size start) text

toLower, toUpper, toCaseFold, toTitle :: Text -> Text
toLower text = recased lowerCase text
toUpper text = recased upperCase text
toCaseFold text = recased foldedCase text
toTitle text = pack (titleCase (unpack text))
