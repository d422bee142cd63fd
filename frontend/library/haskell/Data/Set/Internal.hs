-- | The public interface alone: the constructors differ from those of containers.
module Data.Set.Internal (module Data.Set) where

import Data.Set
