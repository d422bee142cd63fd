-- | From mtl 2.3.
module Control.Monad.RWS.CPS (module Exported) where

import Control.Monad.Cont.Class
import Control.Monad.Error.Class
import Control.Monad.RWS.Class as Exported
import Control.Monad.Trans as Exported
import qualified Control.Monad.Trans.RWS.CPS as CPS
import Control.Monad.Trans.RWS.CPS as Exported
  (RWS, RWST, evalRWS, evalRWST, execRWS, execRWST, mapRWS, mapRWST, runRWS, runRWST, rws, withRWS, withRWST)

instance (Monoid w, Monad m) => MonadReader r (RWST r w s m) where
  reader = CPS.reader
  local = CPS.local

instance (Monoid w, Monad m) => MonadWriter w (RWST r w s m) where
  writer = CPS.writer
  listen = CPS.listen
  pass = CPS.pass

instance (Monoid w, Monad m) => MonadState s (RWST r w s m) where
  state = CPS.state

instance (Monoid w, Monad m) => MonadRWS r w s (RWST r w s m)

instance (Monoid w, MonadError e m) => MonadError e (RWST r w s m) where
  throwError = lift . throwError
  catchError = CPS.liftCatch catchError

instance (Monoid w, MonadCont m) => MonadCont (RWST r w s m) where
  callCC = CPS.liftCallCC' callCC
