module All (module X, module All, module Prelude, L.sort) where
import Util.Text as X (Pretty(..))
import Shapes as X (area)
import qualified Data.List as L
class Named a where named :: a -> String
origin = 0
