-- | The classes alone, so that a container can have instances without loading those of every other type.
module Keen.Containers.NFData where

import Prelude

class NFData a where
  rnf :: a -> ()
  rnf x = x `seq` ()

class NFData1 f where
  liftRnf :: (a -> ()) -> f a -> ()

class NFData2 p where
  liftRnf2 :: (a -> ()) -> (b -> ()) -> p a b -> ()

liftElements :: Foldable t => (a -> ()) -> t a -> ()
liftElements reduce = foldr (seq . reduce) ()

rnfElements :: (Foldable t, NFData a) => t a -> ()
rnfElements = liftElements rnf
