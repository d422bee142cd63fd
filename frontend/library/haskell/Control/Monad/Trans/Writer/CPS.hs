-- | A monad that gathers output in constant space, by carrying what it has so far as an evaluated state.
module Control.Monad.Trans.Writer.CPS
  ( Writer, writer, runWriter, execWriter, mapWriter, WriterT, writerT, runWriterT, execWriterT, mapWriterT, tell,
    listen, listens, pass, censor, liftCallCC, liftCatch
  )
where

import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import Control.Monad.Signatures
import Control.Monad.Trans
import Control.Monad.Trans.State.Strict (StateT (..))
import qualified Control.Monad.Trans.State.Strict as State
import Data.Functor.Identity

newtype WriterT w m a = WriterT {carrying :: StateT w m a}
  deriving newtype (Functor, Applicative, Alternative, Monad, MonadFail, MonadPlus, MonadFix, MonadIO, MonadTrans)

type Writer w = WriterT w Identity

writerT :: (Functor m, Monoid w) => m (a, w) -> WriterT w m a
writerT inner = WriterT (StateT (\earlier -> (\(x, output) -> let !total = earlier <> output in (x, total)) <$> inner))

writer :: (Monoid w, Monad m) => (a, w) -> WriterT w m a
writer (x, output) = WriterT (StateT (\earlier -> let !total = earlier <> output in return (x, total)))

tell :: (Monoid w, Monad m) => w -> WriterT w m ()
tell output = writer ((), output)

runWriterT :: Monoid w => WriterT w m a -> m (a, w)
runWriterT action = runStateT (carrying action) mempty

runWriter :: Monoid w => Writer w a -> (a, w)
runWriter = runIdentity . runWriterT

execWriterT :: (Monad m, Monoid w) => WriterT w m a -> m w
execWriterT action = State.execStateT (carrying action) mempty

execWriter :: Monoid w => Writer w a -> w
execWriter = runIdentity . execWriterT

mapWriterT :: (Monad n, Monoid v, Monoid w) => (m (a, v) -> n (b, w)) -> WriterT v m a -> WriterT w n b
mapWriterT f action = lift (f (runWriterT action)) >>= writer

mapWriter :: (Monoid v, Monoid w) => ((a, v) -> (b, w)) -> Writer v a -> Writer w b
mapWriter f = mapWriterT (fmap f)

listen :: (Monoid w, Monad m) => WriterT w m a -> WriterT w m (a, w)
listen = listens id

listens :: (Monoid w, Monad m) => (w -> b) -> WriterT w m a -> WriterT w m (a, b)
listens f = mapWriterT (liftM (\(x, output) -> ((x, f output), output)))

pass :: (Monoid v, Monoid w, Monad m) => WriterT v m (a, v -> w) -> WriterT w m a
pass = mapWriterT (liftM (\((x, edit), output) -> (x, edit output)))

censor :: (Monoid w, Monad m) => (w -> w) -> WriterT w m a -> WriterT w m a
censor edit = pass . fmap (,edit)

liftCallCC :: CallCC m (a, w) (b, w) -> CallCC (WriterT w m) a b
liftCallCC callCC body = WriterT (State.liftCallCC callCC (\jump -> carrying (body (WriterT . jump))))

liftCatch :: Catch e m (a, w) -> Catch e (WriterT w m) a
liftCatch catch action handler = WriterT (State.liftCatch catch (carrying action) (carrying . handler))
