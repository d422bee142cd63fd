-- | The public interface alone: the constructors differ from those of containers.
module Data.IntMap.Strict.Internal (module Data.IntMap.Strict) where

import Data.IntMap.Strict
