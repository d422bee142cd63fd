-- | The public interface alone: the constructors differ from those of containers.
module Data.IntSet.Internal (module Data.IntSet) where

import Data.IntSet
