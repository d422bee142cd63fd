{-# LANGUAGE CPP, RecordWildCards #-}
module LazyText (run) where

import qualified Data.ByteString.Lazy as Bytes
import qualified Data.Text as Strict
import qualified Data.Text.Lazy as S
import qualified Data.Text.Lazy.Encoding as E
import Data.Char
import Data.List
import Data.Semigroup (stimes)
import Sample

#include "Texts.inc"

make :: [Int] -> String -> S.Text
make sizes text = S.fromChunks (map Strict.pack (pieces sizes text))

-- A chunk for each byte, so that characters are cut.
rechunk :: Bytes.ByteString -> Bytes.ByteString
rechunk = Bytes.concatMap Bytes.singleton

-- It can miss an occurrence that spans chunks, and can find an empty common prefix.
faultyInGhc :: [String]
faultyInGhc = ["splitOn", "breakOn", "breakOnAll", "isInfixOf", "commonPrefixes"]
