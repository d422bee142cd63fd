-- | A monad that gathers output, and can look at what has been gathered so far.
module Control.Monad.Trans.Accum where

import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import Control.Monad.Signatures
import Control.Monad.Trans
import Control.Monad.Trans.Reader (ReaderT (..))
import Control.Monad.Trans.State.Lazy (StateT (..))
import Control.Monad.Trans.Writer.Lazy (WriterT (..))
import Data.Functor.Identity

-- | Takes the earlier output, and gives only what it adds.
newtype AccumT w m a = AccumT (w -> m (a, w))

type Accum w = AccumT w Identity

runAccumT :: AccumT w m a -> w -> m (a, w)
runAccumT (AccumT run) = run

runAccum :: Accum w a -> w -> (a, w)
runAccum action = runIdentity . runAccumT action

evalAccum :: Monoid w => Accum w a -> w -> a
evalAccum action = fst . runAccum action

execAccum :: Accum w a -> w -> w
execAccum action = snd . runAccum action

evalAccumT :: (Monad m, Monoid w) => AccumT w m a -> w -> m a
evalAccumT action = liftM fst . runAccumT action

execAccumT :: Monad m => AccumT w m a -> w -> m w
execAccumT action = liftM snd . runAccumT action

mapAccum :: ((a, w) -> (b, w)) -> Accum w a -> Accum w b
mapAccum f = mapAccumT (fmap f)

mapAccumT :: (m (a, w) -> n (b, w)) -> AccumT w m a -> AccumT w n b
mapAccumT f action = AccumT (f . runAccumT action)

accum :: Monad m => (w -> (a, w)) -> AccumT w m a
accum step = AccumT (return . step)

look :: (Monoid w, Monad m) => AccumT w m w
look = looks id

looks :: (Monoid w, Monad m) => (w -> a) -> AccumT w m a
looks f = accum (\earlier -> (f earlier, mempty))

add :: Monad m => w -> AccumT w m ()
add output = accum (const ((), output))

instance Functor m => Functor (AccumT w m) where
  fmap f = mapAccumT (fmap (\ ~(x, output) -> (f x, output)))

instance (Monoid w, Monad m) => Applicative (AccumT w m) where
  pure x = looks (const x)
  first <*> second = first >>= (<$> second)

instance (Monoid w, Monad m) => Monad (AccumT w m) where
  action >>= next = AccumT $ \earlier -> do
    ~(x, before) <- runAccumT action earlier
    ~(y, after) <- runAccumT (next x) (earlier <> before)
    return (y, before <> after)

instance (Monoid w, MonadFail m) => MonadFail (AccumT w m) where
  fail message = AccumT (const (fail message))

instance (Monoid w, MonadPlus m) => Alternative (AccumT w m) where
  empty = AccumT (const mzero)
  first <|> second = AccumT (\earlier -> runAccumT first earlier `mplus` runAccumT second earlier)

instance (Monoid w, MonadPlus m) => MonadPlus (AccumT w m)

instance (Monoid w, MonadFix m) => MonadFix (AccumT w m) where
  mfix f = AccumT (\earlier -> mfix (\result -> runAccumT (f (fst result)) earlier))

instance Monoid w => MonadTrans (AccumT w) where
  lift inner = AccumT (const (liftM (,mempty) inner))

instance (Monoid w, MonadIO m) => MonadIO (AccumT w m) where
  liftIO = lift . liftIO

liftCallCC, liftCallCC' :: CallCC m (a, w) (b, w) -> CallCC (AccumT w m) a b
liftCallCC callCC body = AccumT $ \w -> callCC $ \jump -> runAccumT (body (\x -> AccumT (\_ -> jump (x, w)))) w
liftCallCC' callCC body = AccumT $ \w -> callCC $ \jump -> runAccumT (body (\x -> AccumT (\now -> jump (x, now)))) w

liftCatch :: Catch e m (a, w) -> Catch e (AccumT w m) a
liftCatch catch action handler = AccumT $ \w -> runAccumT action w `catch` \e -> runAccumT (handler e) w

liftListen :: Monad m => Listen w m (a, s) -> Listen w (AccumT s m) a
liftListen listen = mapAccumT (liftM (\ ~((x, added), output) -> ((x, output), added)) . listen)

liftPass :: Monad m => Pass w m (a, s) -> Pass w (AccumT s m) a
liftPass pass = mapAccumT (pass . liftM (\ ~((x, edit), added) -> ((x, added), edit)))

readerToAccumT :: (Functor m, Monoid w) => ReaderT w m a -> AccumT w m a
readerToAccumT action = AccumT (fmap (,mempty) . runReaderT action)

writerToAccumT :: WriterT w m a -> AccumT w m a
writerToAccumT action = AccumT (const (runWriterT action))

accumToStateT :: (Functor m, Monoid w) => AccumT w m a -> StateT w m a
accumToStateT action = StateT (\earlier -> (\ ~(x, added) -> (x, earlier <> added)) <$> runAccumT action earlier)
