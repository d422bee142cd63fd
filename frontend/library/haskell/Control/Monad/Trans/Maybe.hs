{-# NEWER hoistMaybe #-}
-- | A monad that can stop without a result.
module Control.Monad.Trans.Maybe where

import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import Control.Monad.Signatures
import Control.Monad.Trans
import Control.Monad.Trans.Except (ExceptT (..))
import Control.Monad.Zip
import Keen.Read (Read (..))
import Keen.Wrapper

newtype MaybeT m a = MaybeT {runMaybeT :: m (Maybe a)}
  deriving (Functor, Foldable, Traversable)

mapMaybeT :: (m (Maybe a) -> n (Maybe b)) -> MaybeT m a -> MaybeT n b
mapMaybeT f = MaybeT . f . runMaybeT

hoistMaybe :: Applicative m => Maybe a -> MaybeT m a
hoistMaybe = MaybeT . pure

maybeToExceptT :: Functor m => e -> MaybeT m a -> ExceptT e m a
maybeToExceptT e (MaybeT inner) = ExceptT (maybe (Left e) Right <$> inner)

exceptToMaybeT :: Functor m => ExceptT e m a -> MaybeT m a
exceptToMaybeT (ExceptT inner) = MaybeT (either (const Nothing) Just <$> inner)

deriving newtype instance Eq (m (Maybe a)) => Eq (MaybeT m a)
deriving newtype instance Ord (m (Maybe a)) => Ord (MaybeT m a)

instance Show (m (Maybe a)) => Show (MaybeT m a) where
  showsPrec context (MaybeT x) = showsWrapped "MaybeT" context x

instance Read (m (Maybe a)) => Read (MaybeT m a) where
  readPrec = readWrapped "MaybeT" MaybeT

instance Monad m => Applicative (MaybeT m) where
  pure = MaybeT . return . Just
  (<*>) = ap
  first *> second = first >>= \_ -> second

instance Monad m => Monad (MaybeT m) where
  action >>= next = MaybeT (runMaybeT action >>= maybe (return Nothing) (runMaybeT . next))

instance Monad m => MonadFail (MaybeT m) where
  fail _ = empty

instance Monad m => Alternative (MaybeT m) where
  empty = MaybeT (return Nothing)
  first <|> second = MaybeT (runMaybeT first >>= maybe (runMaybeT second) (return . Just))

instance Monad m => MonadPlus (MaybeT m)

instance MonadFix m => MonadFix (MaybeT m) where
  mfix f = MaybeT (mfix (runMaybeT . f . maybe (error "mfix (MaybeT): inner computation returned Nothing") id))

instance MonadTrans MaybeT where
  lift = MaybeT . liftM Just

instance MonadIO m => MonadIO (MaybeT m) where
  liftIO = lift . liftIO

liftCallCC :: CallCC m (Maybe a) (Maybe b) -> CallCC (MaybeT m) a b
liftCallCC callCC body = MaybeT $ callCC $ \jump -> runMaybeT (body (MaybeT . jump . Just))

liftCatch :: Catch e m (Maybe a) -> Catch e (MaybeT m) a
liftCatch catch action handler = MaybeT (runMaybeT action `catch` (runMaybeT . handler))

liftListen :: Monad m => Listen w m (Maybe a) -> Listen w (MaybeT m) a
liftListen listen = mapMaybeT (liftM (\(result, output) -> fmap (,output) result) . listen)

liftPass :: Monad m => Pass w m (Maybe a) -> Pass w (MaybeT m) a
liftPass pass = mapMaybeT (pass . liftM (maybe (Nothing, id) (\(x, edit) -> (Just x, edit))))

instance MonadZip m => MonadZip (MaybeT m) where
  mzipWith f (MaybeT a) (MaybeT b) = MaybeT (mzipWith (liftA2 f) a b)
