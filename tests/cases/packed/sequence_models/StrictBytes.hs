{-# LANGUAGE CPP, RecordWildCards #-}
module StrictBytes (run) where

import qualified Data.ByteString.Char8 as S
import Data.Char
import Data.List
import Data.Semigroup (stimes)
import Sample

#include "Bytes.inc"

-- A slice, with other bytes on both sides.
make :: [Int] -> String -> S.ByteString
make _ text = S.init (S.drop 2 (S.pack ("12" ++ text ++ "3")))

own :: [Check]
own = ofBytes ++
  [ check "breakSubstring" $ \s t Sample {..} ->
      (S.breakSubstring t s, S.isInfixOf t s, S.sort s)
        ~> (breakOn ys xs, isInfixOf ys xs, sort xs)
  , check "spanEnd" $ \s t Sample {..} ->
      (S.spanEnd (/= c) s, S.breakEnd (== c) s)
        ~> let cut = splitAt (length (dropWhileEnd (/= c) xs)) xs in (cut, cut)
  , check "elemIndexEnd" $ \s t Sample {..} ->
      (S.elemIndexEnd c s, S.foldr' (:) [] s)
        ~> (fst <$> uncons (reverse (elemIndices c xs)), xs)
  , check "unfoldrN" $ \s t Sample {..} ->
      S.unfoldrN (abs n) uncons xs
        ~> (take (abs n) xs, if abs n > length xs then Nothing else Just (drop (abs n) xs))
  ]

faultyInGhc :: [String]
faultyInGhc = []
