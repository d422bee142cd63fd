-- | An applicative functor in which pure computations can be told from the others.
module Control.Applicative.Lift where

import Control.Applicative
import Data.Functor.Constant
import Keen.Lifted
import Keen.Read

data Lift f a = Pure a | Other (f a)
  deriving (Functor, Foldable, Traversable)

deriving instance (Eq a, Eq (f a)) => Eq (Lift f a)
deriving instance (Ord a, Ord (f a)) => Ord (Lift f a)
deriving instance (Show a, Show (f a)) => Show (Lift f a)
deriving instance (Read a, Read (f a)) => Read (Lift f a)

instance Applicative f => Applicative (Lift f) where
  pure = Pure
  Pure f <*> xs = fmap f xs
  Other fs <*> xs = Other (elimLift (\x -> ($ x) <$> fs) (fs <*>) xs)

instance Alternative f => Alternative (Lift f) where
  empty = Other empty
  Other xs <|> Other ys = Other (xs <|> ys)
  Other _ <|> success = success
  success <|> _ = success

instance Eq1 f => Eq1 (Lift f) where
  liftEq same a b = liftEq2 same (liftEq same) (elimLift Left Right a) (elimLift Left Right b)

instance Ord1 f => Ord1 (Lift f) where
  liftCompare order a b = liftCompare2 order (liftCompare order) (elimLift Left Right a) (elimLift Left Right b)

instance Show1 f => Show1 (Lift f) where
  liftShowsPrec one list context =
    elimLift (showsUnaryWith one "Pure" context) (showsUnaryWith (liftShowsPrec one list) "Other" context)

instance Read1 f => Read1 (Lift f) where
  liftReadPrec one list = readData (readUnaryWith one "Pure" Pure +++ readUnaryWith (liftReadPrec one list) "Other" Other)

elimLift :: (a -> r) -> (f a -> r) -> Lift f a -> r
elimLift f _ (Pure x) = f x
elimLift _ g (Other xs) = g xs

unLift :: Applicative f => Lift f a -> f a
unLift = elimLift pure id

mapLift :: (f a -> g a) -> Lift f a -> Lift g a
mapLift f = elimLift Pure (Other . f)

-- | Gathers every failure, where @Either@ stops at the first.
type Errors e = Lift (Constant e)

runErrors :: Errors e a -> Either e a
runErrors = elimLift Right (Left . getConstant)

failure :: e -> Errors e a
failure = Other . Constant

eitherToErrors :: Either e a -> Errors e a
eitherToErrors = either failure Pure
