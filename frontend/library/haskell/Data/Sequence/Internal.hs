-- | The public interface alone: the constructors differ from those of containers.
module Data.Sequence.Internal (module Data.Sequence) where

import Data.Sequence
