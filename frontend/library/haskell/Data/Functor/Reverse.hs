-- | A functor whose elements are folded and traversed from right to left.
module Data.Functor.Reverse (Reverse (..)) where

import Control.Applicative
import Control.Applicative.Backwards
import Control.Monad
import Data.Monoid (Dual (..))
import Keen.Lifted
import Keen.Read
import Keen.Wrapper

newtype Reverse f a = Reverse {getReverse :: f a}
  deriving newtype (Functor, Applicative, Alternative, Monad, MonadFail, MonadPlus)

instance Foldable f => Foldable (Reverse f) where
  foldMap f (Reverse xs) = getDual (foldMap (Dual . f) xs)
  foldr f end (Reverse xs) = foldl (flip f) end xs
  foldl f start (Reverse xs) = foldr (flip f) start xs
  null = null . getReverse
  length = length . getReverse

instance Traversable f => Traversable (Reverse f) where
  traverse f (Reverse xs) = Reverse <$> forwards (traverse (Backwards . f) xs)

deriving newtype instance Eq (f a) => Eq (Reverse f a)
deriving newtype instance Ord (f a) => Ord (Reverse f a)

instance Show (f a) => Show (Reverse f a) where
  showsPrec context (Reverse x) = showsWrapped "Reverse" context x

instance Read (f a) => Read (Reverse f a) where
  readPrec = readWrapped "Reverse" Reverse

instance Eq1 f => Eq1 (Reverse f) where
  liftEq same (Reverse a) (Reverse b) = liftEq same a b

instance Ord1 f => Ord1 (Reverse f) where
  liftCompare order (Reverse a) (Reverse b) = liftCompare order a b

instance Show1 f => Show1 (Reverse f) where
  liftShowsPrec one list context (Reverse a) = showsUnaryWith (liftShowsPrec one list) "Reverse" context a

instance Read1 f => Read1 (Reverse f) where
  liftReadPrec one list = readData (readUnaryWith (liftReadPrec one list) "Reverse" Reverse)
