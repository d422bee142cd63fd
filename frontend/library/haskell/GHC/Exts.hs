module GHC.Exts
  ( module GHC.Prim, Int (..), Word (..), Char (..), Double (..), isTrue#, shiftL#, shiftRL#
  , build, inline, lazy, oneShot, IsString (..), Down (Down), Constraint, sortWith, groupWith, the
  ) where

import Data.Function (on)
import Data.Kind (Constraint)
import Data.List (groupBy, sortBy)
import Data.Ord (Down (..), comparing)
import Data.String (IsString (..))
import GHC.Base
import GHC.Prim

sortWith :: Ord b => (a -> b) -> [a] -> [a]
sortWith key xs = sortBy (comparing key) xs

groupWith :: Ord b => (a -> b) -> [a] -> [[a]]
groupWith key xs = groupBy ((==) `on` key) (sortWith key xs)

the :: Eq a => [a] -> a
the [] = errorWithoutStackTrace "GHC.Exts.the: empty list"
the (x : xs) = if all (== x) xs then x else errorWithoutStackTrace "GHC.Exts.the: non-identical list"
