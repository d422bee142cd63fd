-- | The class alone, so that a container can have an instance without loading those of every other type.
module Keen.Containers.NFData (NFData (..), rnfElements) where

import Prelude

class NFData a where
  rnf :: a -> ()
  rnf x = x `seq` ()

rnfElements :: (Foldable t, NFData a) => t a -> ()
rnfElements = foldr (\x rest -> rnf x `seq` rest) ()
