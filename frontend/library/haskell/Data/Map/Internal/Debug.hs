module Data.Map.Internal.Debug (showTree, showTreeWith, valid) where

import Data.Map.Lazy (Map, valid)
import Keen.Containers.Drawing

showTree :: (Show k, Show a) => Map k a -> String
showTree = showTreeWith (\key x -> show key ++ ":=" ++ show x) True False

showTreeWith :: (k -> a -> String) -> Bool -> Bool -> Map k a -> String
showTreeWith label hanging wide = draw hanging wide . searchTree label
