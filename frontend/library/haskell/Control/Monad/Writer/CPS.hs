-- | From mtl 2.3.
module Control.Monad.Writer.CPS (module Exported) where

import Control.Monad.Cont.Class
import Control.Monad.Error.Class
import Control.Monad.Reader.Class
import Control.Monad.State.Class
import Control.Monad.Trans as Exported
import qualified Control.Monad.Trans.Writer.CPS as CPS
import Control.Monad.Trans.Writer.CPS as Exported
  (Writer, WriterT, execWriter, execWriterT, mapWriter, mapWriterT, runWriter, runWriterT)
import Control.Monad.Writer.Class as Exported

instance (Monoid w, Monad m) => MonadWriter w (WriterT w m) where
  writer = CPS.writer
  listen = CPS.listen
  pass = CPS.pass

instance (Monoid w, MonadReader r m) => MonadReader r (WriterT w m) where
  ask = lift ask
  local = mapWriterT . local

instance (Monoid w, MonadState s m) => MonadState s (WriterT w m) where
  state = lift . state

instance (Monoid w, MonadError e m) => MonadError e (WriterT w m) where
  throwError = lift . throwError
  catchError = CPS.liftCatch catchError

instance (Monoid w, MonadCont m) => MonadCont (WriterT w m) where
  callCC = CPS.liftCallCC callCC
