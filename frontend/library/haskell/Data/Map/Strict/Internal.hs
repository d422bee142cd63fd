module Data.Map.Strict.Internal (module Data.Map.Strict, module Data.Map.Merge.Strict, Map (..), Size) where

import Data.Map.Internal (Map (..), Size)
import Data.Map.Merge.Strict
import Data.Map.Strict
