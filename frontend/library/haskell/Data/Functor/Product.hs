module Data.Functor.Product (Product (..)) where

import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import Control.Monad.Zip
import Keen.Containers.NFData

data Product f g a = Pair (f a) (g a)

deriving instance (Eq (f a), Eq (g a)) => Eq (Product f g a)
deriving instance (Ord (f a), Ord (g a)) => Ord (Product f g a)
deriving instance (Show (f a), Show (g a)) => Show (Product f g a)
deriving instance (Read (f a), Read (g a)) => Read (Product f g a)
deriving instance (Functor f, Functor g) => Functor (Product f g)
deriving instance (Foldable f, Foldable g) => Foldable (Product f g)
deriving instance (Traversable f, Traversable g) => Traversable (Product f g)

instance (Applicative f, Applicative g) => Applicative (Product f g) where
  pure x = Pair (pure x) (pure x)
  Pair f g <*> Pair x y = Pair (f <*> x) (g <*> y)

instance (Alternative f, Alternative g) => Alternative (Product f g) where
  empty = Pair empty empty
  Pair a b <|> Pair c d = Pair (a <|> c) (b <|> d)

instance (Monad f, Monad g) => Monad (Product f g) where
  Pair m n >>= f = Pair (m >>= \x -> case f x of Pair left _ -> left) (n >>= \x -> case f x of Pair _ right -> right)

instance (MonadPlus f, MonadPlus g) => MonadPlus (Product f g)

instance (MonadFix f, MonadFix g) => MonadFix (Product f g) where
  mfix f = Pair (mfix (\x -> case f x of Pair left _ -> left)) (mfix (\x -> case f x of Pair _ right -> right))

instance (MonadZip f, MonadZip g) => MonadZip (Product f g) where
  mzipWith f (Pair a b) (Pair c d) = Pair (mzipWith f a c) (mzipWith f b d)

instance (NFData1 f, NFData1 g) => NFData1 (Product f g) where
  liftRnf reduce (Pair x y) = liftRnf reduce x `seq` liftRnf reduce y

instance (NFData1 f, NFData1 g, NFData a) => NFData (Product f g a) where
  rnf = liftRnf rnf
