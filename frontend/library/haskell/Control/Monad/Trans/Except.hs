{-# NEWER handleE, tryE, finallyE #-}
-- | A monad that can stop with an error.
module Control.Monad.Trans.Except where

import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import Control.Monad.Signatures
import Control.Monad.Trans
import Control.Monad.Zip
import Data.Functor.Identity
import Keen.Read (Read (..))
import Keen.Wrapper

newtype ExceptT e m a = ExceptT (m (Either e a))
  deriving (Functor, Foldable, Traversable)

type Except e = ExceptT e Identity

runExceptT :: ExceptT e m a -> m (Either e a)
runExceptT (ExceptT inner) = inner

runExcept :: Except e a -> Either e a
runExcept = runIdentity . runExceptT

except :: Monad m => Either e a -> ExceptT e m a
except = ExceptT . return

mapExcept :: (Either d a -> Either e b) -> Except d a -> Except e b
mapExcept f = mapExceptT (fmap f)

mapExceptT :: (m (Either d a) -> n (Either e b)) -> ExceptT d m a -> ExceptT e n b
mapExceptT f = ExceptT . f . runExceptT

withExcept :: (d -> e) -> Except d a -> Except e a
withExcept = withExceptT

withExceptT :: Functor m => (d -> e) -> ExceptT d m a -> ExceptT e m a
withExceptT f = mapExceptT (fmap (either (Left . f) Right))

throwE :: Monad m => e -> ExceptT e m a
throwE = except . Left

catchE :: Monad m => ExceptT d m a -> (d -> ExceptT e m a) -> ExceptT e m a
catchE action handler = ExceptT (runExceptT action >>= either (runExceptT . handler) (return . Right))

handleE :: Monad m => (d -> ExceptT e m a) -> ExceptT d m a -> ExceptT e m a
handleE = flip catchE

tryE :: Monad m => ExceptT e m a -> ExceptT e m (Either e a)
tryE = lift . runExceptT

finallyE :: Monad m => ExceptT e m a -> ExceptT e m () -> ExceptT e m a
finallyE action after = tryE action <* after >>= except

deriving newtype instance Eq (m (Either e a)) => Eq (ExceptT e m a)
deriving newtype instance Ord (m (Either e a)) => Ord (ExceptT e m a)

instance Show (m (Either e a)) => Show (ExceptT e m a) where
  showsPrec context (ExceptT x) = showsWrapped "ExceptT" context x

instance Read (m (Either e a)) => Read (ExceptT e m a) where
  readPrec = readWrapped "ExceptT" ExceptT

instance Monad m => Applicative (ExceptT e m) where
  pure = except . Right
  (<*>) = ap
  first *> second = first >>= \_ -> second

instance Monad m => Monad (ExceptT e m) where
  action >>= next = ExceptT (runExceptT action >>= either (return . Left) (runExceptT . next))

instance MonadFail m => MonadFail (ExceptT e m) where
  fail = ExceptT . fail

instance (Monad m, Monoid e) => Alternative (ExceptT e m) where
  empty = throwE mempty
  first <|> second = first `catchE` \e -> withExceptT (e <>) second

instance (Monad m, Monoid e) => MonadPlus (ExceptT e m)

instance MonadFix m => MonadFix (ExceptT e m) where
  mfix f = ExceptT (mfix (runExceptT . f . either (const failed) id))
    where
      failed = error "mfix (ExceptT): inner computation returned Left value"

instance MonadTrans (ExceptT e) where
  lift = ExceptT . liftM Right

instance MonadIO m => MonadIO (ExceptT e m) where
  liftIO = lift . liftIO

liftCallCC :: CallCC m (Either e a) (Either e b) -> CallCC (ExceptT e m) a b
liftCallCC callCC body = ExceptT $ callCC $ \jump -> runExceptT (body (ExceptT . jump . Right))

liftListen :: Monad m => Listen w m (Either e a) -> Listen w (ExceptT e m) a
liftListen listen = mapExceptT (liftM (\(result, output) -> fmap (,output) result) . listen)

liftPass :: Monad m => Pass w m (Either e a) -> Pass w (ExceptT e m) a
liftPass pass = mapExceptT (pass . liftM (either (\e -> (Left e, id)) (\(x, edit) -> (Right x, edit))))

instance MonadZip m => MonadZip (ExceptT e m) where
  mzipWith f (ExceptT a) (ExceptT b) = ExceptT (mzipWith (liftA2 f) a b)
