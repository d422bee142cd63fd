-- | "Data.List" with nothing generalised to @Foldable@.
module GHC.OldList (module Exported) where

import Data.List as Exported hiding
  ( all, and, any, concat, concatMap, elem, find, foldl, foldl', foldl1, foldr, foldr1, length, maximum, maximumBy,
    minimum, minimumBy, notElem, null, or, product, sum
  )
import Keen.List.Monomorphic as Exported
