-- | The transformer that adds nothing.
module Control.Monad.Trans.Identity where

import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import Control.Monad.Signatures
import Control.Monad.Trans
import Control.Monad.Zip

newtype IdentityT m a = IdentityT {runIdentityT :: m a}
  deriving (Functor, Foldable, Traversable, Applicative, Alternative, Monad, MonadFail, MonadPlus, MonadFix, MonadIO)

mapIdentityT :: (m a -> n b) -> IdentityT m a -> IdentityT n b
mapIdentityT f = IdentityT . f . runIdentityT

instance Eq (m a) => Eq (IdentityT m a) where
  IdentityT a == IdentityT b = a == b

instance Ord (m a) => Ord (IdentityT m a) where
  compare (IdentityT a) (IdentityT b) = compare a b

instance Show (m a) => Show (IdentityT m a) where
  showsPrec precedence (IdentityT inner) = showParen (precedence > 10) (showString "IdentityT " . showsPrec 11 inner)

instance MonadTrans IdentityT where
  lift = IdentityT

liftCallCC :: CallCC m a b -> CallCC (IdentityT m) a b
liftCallCC callCC body = IdentityT $ callCC $ \jump -> runIdentityT (body (IdentityT . jump))

liftCatch :: Catch e m a -> Catch e (IdentityT m) a
liftCatch catch action handler = IdentityT (runIdentityT action `catch` (runIdentityT . handler))

deriving newtype instance MonadZip m => MonadZip (IdentityT m)
