-- | Pictures of binary trees, for debugging.
module Keen.Containers.Drawing (Shape (..), searchTree, draw) where

import Keen.Containers.Map.Tree (Map (..))
import Prelude

data Shape = Missing | Leaf String | Fork String Shape Shape

searchTree :: (k -> a -> String) -> Map k a -> Shape
searchTree _ Tip = Missing
searchTree label (Bin 1 key x _ _) = Leaf (label key x)
searchTree label (Bin _ key x left right) = Fork (label key x) (searchTree label left) (searchTree label right)

-- | Takes whether children hang below their parent rather than lie on both sides of it, and whether to leave a
-- line between them.
draw :: Bool -> Bool -> Shape -> String
draw hanging wide shape = unlines (picture "" "" "" shape)
  where
    -- The three prefixes go before the lines above a node, its own line, and those below it.
    picture _ own _ Missing = [own ++ "|"]
    picture _ own _ (Leaf label) = [own ++ label]
    picture above own below (Fork label left right)
      | hanging = (own ++ label) : gap below ++ child below "" "|  " left ++ gap below ++ child below "" "   " right
      | otherwise = child above "   " "|  " right ++ gap above ++ (own ++ label) : gap below ++ child below "|  " "   " left
    child prefix above below = picture (prefix ++ above) (prefix ++ "+--") (prefix ++ below)
    gap prefix = [prefix ++ "|" | wide]
