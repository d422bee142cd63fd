module Control.Monad.Fix (MonadFix (..), fix) where

import Data.Function
import Data.Monoid
import Data.Ord (Down (..))
import Keen.ST
import Keen.Types (NonEmpty (..), ST)

class Monad m => MonadFix m where
  mfix :: (a -> m a) -> m a

instance MonadFix Maybe where
  mfix f = fix (f . maybe (error "mfix Maybe: Nothing") id)

instance MonadFix (Either e) where
  mfix f = fix (f . either (\_ -> error "mfix Either: Left") id)

instance MonadFix [] where
  mfix f = case fix (f . head) of
    [] -> []
    x : _ -> x : mfix (tail . f)

instance MonadFix NonEmpty where
  mfix f = first (fix (f . first)) :| mfix (\x -> case f x of _ :| others -> others)
    where first (x :| _) = x

instance MonadFix ((->) r) where
  mfix f = \r -> fix (`f` r)

instance MonadFix IO where
  mfix f = fixIO f

instance MonadFix (ST s) where
  mfix f = fixST f

instance MonadFix Sum where mfix f = fix (f . getSum)
instance MonadFix Product where mfix f = fix (f . getProduct)
instance MonadFix Dual where mfix f = fix (f . getDual)
instance MonadFix Down where mfix f = fix (f . getDown)

deriving newtype instance MonadFix First
deriving newtype instance MonadFix Last
deriving newtype instance MonadFix f => MonadFix (Alt f)
deriving newtype instance MonadFix f => MonadFix (Ap f)
