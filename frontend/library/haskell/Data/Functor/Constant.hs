module Data.Functor.Constant (Constant (..)) where

import Data.Bifoldable
import Data.Bifunctor
import Data.Bitraversable
import Keen.Lifted
import Keen.Read
import Keen.Wrapper

newtype Constant a b = Constant {getConstant :: a}
  deriving newtype (Eq, Ord, Semigroup, Monoid)
  deriving stock (Functor, Foldable, Traversable)

instance Monoid a => Applicative (Constant a) where
  pure _ = Constant mempty
  Constant x <*> Constant y = Constant (x <> y)

instance Show a => Show (Constant a b) where showsPrec context (Constant x) = showsWrapped "Constant" context x
instance Read a => Read (Constant a b) where readPrec = readWrapped "Constant" Constant

instance Bifunctor Constant where bimap f _ (Constant x) = Constant (f x)
instance Bifoldable Constant where bifoldMap f _ (Constant x) = f x
instance Bitraversable Constant where bitraverse f _ (Constant x) = Constant <$> f x

instance Eq2 Constant where liftEq2 same _ (Constant x) (Constant y) = same x y
instance Ord2 Constant where liftCompare2 order _ (Constant x) (Constant y) = order x y
instance Show2 Constant where liftShowsPrec2 one _ _ _ context (Constant x) = showsUnaryWith one "Constant" context x
instance Read2 Constant where liftReadPrec2 one _ _ _ = readData (readUnaryWith one "Constant" Constant)

instance Eq a => Eq1 (Constant a) where liftEq _ (Constant x) (Constant y) = x == y
instance Ord a => Ord1 (Constant a) where liftCompare _ (Constant x) (Constant y) = compare x y
instance Show a => Show1 (Constant a) where liftShowsPrec _ _ = showsPrec
instance Read a => Read1 (Constant a) where liftReadPrec _ _ = readPrec
