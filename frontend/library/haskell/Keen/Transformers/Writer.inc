-- Both kinds of WriterT. @LAZILY@ wraps the patterns that only the lazy one leaves unevaluated.

import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import Control.Monad.Signatures
import Control.Monad.Trans
import Control.Monad.Zip
import Data.Functor.Identity
import Keen.Read (Read (..))
import Keen.Wrapper

newtype WriterT w m a = WriterT {runWriterT :: m (a, w)}

type Writer w = WriterT w Identity

runWriter :: Writer w a -> (a, w)
runWriter = runIdentity . runWriterT

execWriter :: Writer w a -> w
execWriter = snd . runWriter

execWriterT :: Monad m => WriterT w m a -> m w
execWriterT action = runWriterT action >>= \LAZILY((_, output)) -> return output

mapWriter :: ((a, v) -> (b, w)) -> Writer v a -> Writer w b
mapWriter f = mapWriterT (fmap f)

mapWriterT :: (m (a, v) -> n (b, w)) -> WriterT v m a -> WriterT w n b
mapWriterT f = WriterT . f . runWriterT

writer :: Monad m => (a, w) -> WriterT w m a
writer = WriterT . return

tell :: Monad m => w -> WriterT w m ()
tell output = writer ((), output)

listen :: Monad m => WriterT w m a -> WriterT w m (a, w)
listen = listens id

listens :: Monad m => (w -> b) -> WriterT w m a -> WriterT w m (a, b)
listens f = mapWriterT (liftM (\LAZILY((x, output)) -> ((x, f output), output)))

pass :: Monad m => WriterT w m (a, w -> w) -> WriterT w m a
pass = mapWriterT (liftM (\LAZILY(((x, edit), output)) -> (x, edit output)))

censor :: Monad m => (w -> w) -> WriterT w m a -> WriterT w m a
censor edit = mapWriterT (liftM (\LAZILY((x, output)) -> (x, edit output)))

deriving newtype instance Eq (m (a, w)) => Eq (WriterT w m a)
deriving newtype instance Ord (m (a, w)) => Ord (WriterT w m a)

instance Show (m (a, w)) => Show (WriterT w m a) where
  showsPrec context (WriterT x) = showsWrapped "WriterT" context x

instance Read (m (a, w)) => Read (WriterT w m a) where
  readPrec = readWrapped "WriterT" WriterT

instance Functor m => Functor (WriterT w m) where
  fmap f = mapWriterT (fmap (\LAZILY((x, output)) -> (f x, output)))

instance Foldable m => Foldable (WriterT w m) where
  foldMap f = foldMap (f . fst) . runWriterT

instance Traversable m => Traversable (WriterT w m) where
  traverse f = fmap WriterT . traverse (\(x, output) -> (,output) <$> f x) . runWriterT

instance (Monoid w, Applicative m) => Applicative (WriterT w m) where
  pure x = WriterT (pure (x, mempty))
  WriterT first <*> WriterT second = WriterT (liftA2 (\LAZILY((f, before)) LAZILY((x, after)) -> (f x, before <> after)) first second)

instance (Monoid w, Monad m) => Monad (WriterT w m) where
  action >>= next = WriterT $
    runWriterT action >>= \LAZILY((x, before)) -> runWriterT (next x) >>= \LAZILY((y, after)) -> return (y, before <> after)

instance (Monoid w, MonadFail m) => MonadFail (WriterT w m) where
  fail = WriterT . fail

instance (Monoid w, Alternative m) => Alternative (WriterT w m) where
  empty = WriterT empty
  WriterT first <|> WriterT second = WriterT (first <|> second)

instance (Monoid w, MonadPlus m) => MonadPlus (WriterT w m) where
  mzero = WriterT mzero
  WriterT first `mplus` WriterT second = WriterT (first `mplus` second)

instance (Monoid w, MonadFix m) => MonadFix (WriterT w m) where
  mfix f = WriterT (mfix (runWriterT . f . fst))

instance Monoid w => MonadTrans (WriterT w) where
  lift inner = WriterT (inner >>= \x -> return (x, mempty))

instance (Monoid w, MonadIO m) => MonadIO (WriterT w m) where
  liftIO = lift . liftIO

liftCallCC :: Monoid w => CallCC m (a, w) (b, w) -> CallCC (WriterT w m) a b
liftCallCC callCC body = WriterT $ callCC $ \jump -> runWriterT (body (\x -> WriterT (jump (x, mempty))))

liftCatch :: Catch e m (a, w) -> Catch e (WriterT w m) a
liftCatch catch action handler = WriterT (runWriterT action `catch` (runWriterT . handler))

instance (Monoid w, MonadZip m) => MonadZip (WriterT w m) where
  mzipWith f (WriterT a) (WriterT b) = WriterT (mzipWith (\LAZILY((x, v)) LAZILY((y, w)) -> (f x y, v <> w)) a b)
