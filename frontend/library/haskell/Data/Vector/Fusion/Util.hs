module Data.Vector.Fusion.Util (Id (..), Box (..), liftBox) where

import Data.Functor.Identity
import Keen.Vector.Class

newtype Id a = Id {unId :: a}
  deriving (Functor, Applicative, Monad) via Identity

liftBox :: Monad m => Box a -> m a
liftBox (Box x) = return x
