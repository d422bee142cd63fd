-- | An applicative functor whose effects happen from right to left.
module Control.Applicative.Backwards (Backwards (..)) where

import Control.Applicative
import Keen.Lifted
import Keen.Read
import Keen.Wrapper

newtype Backwards f a = Backwards {forwards :: f a}
  deriving stock (Functor, Foldable, Traversable)

instance Applicative f => Applicative (Backwards f) where
  pure = Backwards . pure
  liftA2 f (Backwards x) (Backwards y) = Backwards (liftA2 (flip f) y x)

instance Alternative f => Alternative (Backwards f) where
  empty = Backwards empty
  Backwards x <|> Backwards y = Backwards (x <|> y)

deriving newtype instance Eq (f a) => Eq (Backwards f a)
deriving newtype instance Ord (f a) => Ord (Backwards f a)

instance Show (f a) => Show (Backwards f a) where
  showsPrec context (Backwards x) = showsWrapped "Backwards" context x

instance Read (f a) => Read (Backwards f a) where
  readPrec = readWrapped "Backwards" Backwards

instance Eq1 f => Eq1 (Backwards f) where
  liftEq same (Backwards a) (Backwards b) = liftEq same a b

instance Ord1 f => Ord1 (Backwards f) where
  liftCompare order (Backwards a) (Backwards b) = liftCompare order a b

instance Show1 f => Show1 (Backwards f) where
  liftShowsPrec one list context (Backwards a) = showsUnaryWith (liftShowsPrec one list) "Backwards" context a

instance Read1 f => Read1 (Backwards f) where
  liftReadPrec one list = readData (readUnaryWith (liftReadPrec one list) "Backwards" Backwards)
