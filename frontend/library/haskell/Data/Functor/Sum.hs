module Data.Functor.Sum (Sum (..)) where

import Keen.Containers.NFData

data Sum f g a = InL (f a) | InR (g a)

deriving instance (Eq (f a), Eq (g a)) => Eq (Sum f g a)
deriving instance (Ord (f a), Ord (g a)) => Ord (Sum f g a)
deriving instance (Show (f a), Show (g a)) => Show (Sum f g a)
deriving instance (Read (f a), Read (g a)) => Read (Sum f g a)
deriving instance (Functor f, Functor g) => Functor (Sum f g)
deriving instance (Foldable f, Foldable g) => Foldable (Sum f g)
deriving instance (Traversable f, Traversable g) => Traversable (Sum f g)

instance (NFData1 f, NFData1 g) => NFData1 (Sum f g) where
  liftRnf reduce (InL x) = liftRnf reduce x
  liftRnf reduce (InR y) = liftRnf reduce y

instance (NFData1 f, NFData1 g, NFData a) => NFData (Sum f g a) where
  rnf = liftRnf rnf
