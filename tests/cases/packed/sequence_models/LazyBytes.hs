{-# LANGUAGE CPP, RecordWildCards #-}
module LazyBytes (run) where

import qualified Data.ByteString.Char8 as Strict
import qualified Data.ByteString.Lazy.Char8 as S
import Data.Char
import Data.List
import Data.Semigroup (stimes)
import Sample

#include "Bytes.inc"

make :: [Int] -> String -> S.ByteString
make sizes text = S.fromChunks (map Strict.pack (pieces sizes text))

own :: [Check]
own = ofBytes ++
  [ check "endless" $ \s t Sample {..} ->
      (map (S.take 9) [S.cycle (S.cons c t), S.repeat c, S.iterate (step c) c])
        ~> (map (take 9) [cycle (c : ys), repeat c, iterate (step c) c])
  , check "toStrict" $ \s t Sample {..} -> (S.toStrict s, S.cons' c s) ~> (xs, c : xs)
  ]

-- Its `iterate` leaves out the first item.
faultyInGhc :: [String]
faultyInGhc = ["endless"]
