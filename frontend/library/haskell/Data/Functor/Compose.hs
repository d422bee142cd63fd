module Data.Functor.Compose (Compose (..)) where

import Control.Applicative
import Keen.Containers.NFData
import Keen.Read
import Keen.Wrapper

infixr 9 `Compose`

newtype Compose f g a = Compose {getCompose :: f (g a)}

instance Eq (f (g a)) => Eq (Compose f g a) where
  Compose x == Compose y = x == y

instance Ord (f (g a)) => Ord (Compose f g a) where
  compare (Compose x) (Compose y) = compare x y

instance Show (f (g a)) => Show (Compose f g a) where
  showsPrec context (Compose x) = showsWrapped "Compose" context x

instance Read (f (g a)) => Read (Compose f g a) where
  readPrec = readWrapped "Compose" Compose

instance (Functor f, Functor g) => Functor (Compose f g) where
  fmap f (Compose x) = Compose (fmap (fmap f) x)

instance (Foldable f, Foldable g) => Foldable (Compose f g) where
  foldMap f (Compose x) = foldMap (foldMap f) x

instance (Traversable f, Traversable g) => Traversable (Compose f g) where
  traverse f (Compose x) = fmap Compose (traverse (traverse f) x)

instance (Applicative f, Applicative g) => Applicative (Compose f g) where
  pure x = Compose (pure (pure x))
  liftA2 f (Compose x) (Compose y) = Compose (liftA2 (liftA2 f) x y)

instance (Alternative f, Applicative g) => Alternative (Compose f g) where
  empty = Compose empty
  Compose x <|> Compose y = Compose (x <|> y)

instance (NFData1 f, NFData1 g) => NFData1 (Compose f g) where
  liftRnf reduce = liftRnf (liftRnf reduce) . getCompose

instance (NFData1 f, NFData1 g, NFData a) => NFData (Compose f g a) where
  rnf = liftRnf rnf
