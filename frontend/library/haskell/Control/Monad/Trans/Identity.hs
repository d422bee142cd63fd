-- | The transformer that adds nothing.
module Control.Monad.Trans.Identity where

import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import Control.Monad.Signatures
import Control.Monad.Trans
import Control.Monad.Zip
import Keen.Read (Read (..))
import Keen.Wrapper

newtype IdentityT m a = IdentityT {runIdentityT :: m a}
  deriving (Functor, Foldable, Traversable, Applicative, Alternative, Monad, MonadFail, MonadPlus, MonadFix, MonadIO)

mapIdentityT :: (m a -> n b) -> IdentityT m a -> IdentityT n b
mapIdentityT f = IdentityT . f . runIdentityT

deriving newtype instance Eq (m a) => Eq (IdentityT m a)
deriving newtype instance Ord (m a) => Ord (IdentityT m a)

instance Show (m a) => Show (IdentityT m a) where
  showsPrec context (IdentityT x) = showsWrapped "IdentityT" context x

instance Read (m a) => Read (IdentityT m a) where
  readPrec = readWrapped "IdentityT" IdentityT

instance MonadTrans IdentityT where
  lift = IdentityT

liftCallCC :: CallCC m a b -> CallCC (IdentityT m) a b
liftCallCC callCC body = IdentityT $ callCC $ \jump -> runIdentityT (body (IdentityT . jump))

liftCatch :: Catch e m a -> Catch e (IdentityT m) a
liftCatch catch action handler = IdentityT (runIdentityT action `catch` (runIdentityT . handler))

deriving newtype instance MonadZip m => MonadZip (IdentityT m)
