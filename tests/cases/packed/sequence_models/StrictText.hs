{-# LANGUAGE CPP, RecordWildCards #-}
module StrictText (run) where

import qualified Data.Text as S
import qualified Data.Text.Encoding as E
import Data.Char
import Data.List
import Data.Semigroup (stimes)
import Sample

#include "Texts.inc"

make :: [Int] -> String -> S.Text
make _ text = S.dropEnd 1 (S.drop 2 (S.pack ("1\955" ++ text ++ "3")))

rechunk :: a -> a
rechunk = id

faultyInGhc :: [String]
faultyInGhc = []
