-- | The public interface alone: the constructors differ from those of containers.
module Data.IntMap.Internal (module Data.IntMap.Lazy) where

import Data.IntMap.Lazy
