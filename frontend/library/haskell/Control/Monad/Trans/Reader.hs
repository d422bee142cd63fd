-- | A monad that reads an environment.
module Control.Monad.Trans.Reader where

import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import Control.Monad.Signatures
import Control.Monad.Trans
import Control.Monad.Zip
import Data.Functor.Identity

newtype ReaderT r m a = ReaderT {runReaderT :: r -> m a}

type Reader r = ReaderT r Identity

runReader :: Reader r a -> r -> a
runReader action r = runIdentity (runReaderT action r)

mapReader :: (a -> b) -> Reader r a -> Reader r b
mapReader = fmap

mapReaderT :: (m a -> n b) -> ReaderT r m a -> ReaderT r n b
mapReaderT f action = ReaderT (\r -> f (runReaderT action r))

withReader :: (q -> r) -> Reader r a -> Reader q a
withReader = withReaderT

withReaderT :: (q -> r) -> ReaderT r m a -> ReaderT q m a
withReaderT f action = ReaderT (\r -> runReaderT action (f r))

reader, asks :: Monad m => (r -> a) -> ReaderT r m a
reader f = ReaderT (\r -> return (f r))
asks = reader

ask :: Monad m => ReaderT r m r
ask = ReaderT return

local :: (r -> r) -> ReaderT r m a -> ReaderT r m a
local = withReaderT

instance Functor m => Functor (ReaderT r m) where
  fmap f = mapReaderT (fmap f)

instance Applicative m => Applicative (ReaderT r m) where
  pure x = ReaderT (\_ -> pure x)
  first <*> second = ReaderT (\r -> runReaderT first r <*> runReaderT second r)
  first *> second = ReaderT (\r -> runReaderT first r *> runReaderT second r)
  first <* second = ReaderT (\r -> runReaderT first r <* runReaderT second r)

instance Monad m => Monad (ReaderT r m) where
  action >>= next = ReaderT (\r -> runReaderT action r >>= \x -> runReaderT (next x) r)

instance MonadFail m => MonadFail (ReaderT r m) where
  fail = lift . fail

instance Alternative m => Alternative (ReaderT r m) where
  empty = ReaderT (const empty)
  first <|> second = ReaderT (\r -> runReaderT first r <|> runReaderT second r)

instance MonadPlus m => MonadPlus (ReaderT r m) where
  mzero = lift mzero
  first `mplus` second = ReaderT (\r -> runReaderT first r `mplus` runReaderT second r)

instance MonadFix m => MonadFix (ReaderT r m) where
  mfix f = ReaderT (\r -> mfix (\x -> runReaderT (f x) r))

instance MonadTrans (ReaderT r) where
  lift inner = ReaderT (\_ -> inner)

instance MonadIO m => MonadIO (ReaderT r m) where
  liftIO = lift . liftIO

liftCallCC :: CallCC m a b -> CallCC (ReaderT r m) a b
liftCallCC callCC body = ReaderT $ \r -> callCC $ \jump -> runReaderT (body (ReaderT . const . jump)) r

liftCatch :: Catch e m a -> Catch e (ReaderT r m) a
liftCatch catch action handler = ReaderT $ \r -> runReaderT action r `catch` \e -> runReaderT (handler e) r

instance MonadZip m => MonadZip (ReaderT r m) where
  mzipWith f (ReaderT a) (ReaderT b) = ReaderT (liftA2 (mzipWith f) a b)
