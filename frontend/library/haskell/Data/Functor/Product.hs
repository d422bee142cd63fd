module Data.Functor.Product (Product (..)) where

import Control.Applicative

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
