-- | Maps with their constructors, and the functions that keep a tree in balance.
module Data.Map.Internal
  ( module Data.Map.Lazy, module Data.Map.Merge.Lazy, Map (..), Size, bin, balance, balanceL, balanceR, link, link2, glue,
    insertMin, insertMax
  )
where

import Data.Map.Lazy hiding (valid)
import Data.Map.Merge.Lazy
import Keen.Containers.Map.Tree (Map (..), append, balance, balanceLeft, balanceRight, bin, link)

type Size = Int

balanceL, balanceR :: k -> a -> Map k a -> Map k a -> Map k a
balanceL = balanceLeft
balanceR = balanceRight

link2, glue :: Map k a -> Map k a -> Map k a
link2 = append
glue = append

insertMin, insertMax :: k -> a -> Map k a -> Map k a
insertMin key x m = link key x Tip m
insertMax key x m = link key x m Tip
