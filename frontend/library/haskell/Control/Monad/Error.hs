-- | The forerunner of "Control.Monad.Except", in which 'fail' and 'mzero' throw errors.
module Control.Monad.Error (module Exported, MonadError (..), Error (..), ErrorT (..), mapErrorT) where

import Control.Applicative
import Control.Monad as Exported
import Control.Monad.Cont.Class
import Control.Monad.Error.Class
import Control.Monad.Fix as Exported
import Control.Monad.Reader.Class
import Control.Monad.State.Class
import Control.Monad.Trans as Exported
import Control.Monad.Trans.Except (ExceptT (..))
import Control.Monad.Writer.Class
import Keen.String (IsCharacter (..))
import Keen.System (IOException)

class Error e where
  noMsg :: e
  strMsg :: String -> e
  noMsg = strMsg ""
  strMsg _ = noMsg

instance IsCharacter a => Error [a] where
  strMsg message = fromCharacters message

instance Error IOException where
  strMsg message = userError message

instance Error e => Alternative (Either e) where
  empty = Left noMsg
  Left _ <|> other = other
  success <|> _ = success

instance Error e => MonadPlus (Either e)

newtype ErrorT e m a = ErrorT {runErrorT :: m (Either e a)}
  deriving stock (Functor, Foldable, Traversable)

mapErrorT :: (m (Either e a) -> n (Either e' b)) -> ErrorT e m a -> ErrorT e' n b
mapErrorT f (ErrorT run) = ErrorT (f run)

deriving via ExceptT e instance MonadTrans (ErrorT e)
deriving via ExceptT e m instance Monad m => Applicative (ErrorT e m)
deriving via ExceptT e m instance Monad m => Monad (ErrorT e m)
deriving via ExceptT e m instance Monad m => MonadError e (ErrorT e m)
deriving via ExceptT e m instance MonadFix m => MonadFix (ErrorT e m)
deriving via ExceptT e m instance MonadIO m => MonadIO (ErrorT e m)
deriving via ExceptT e m instance MonadCont m => MonadCont (ErrorT e m)
deriving via ExceptT e m instance MonadReader r m => MonadReader r (ErrorT e m)
deriving via ExceptT e m instance MonadState s m => MonadState s (ErrorT e m)
deriving via ExceptT e m instance MonadWriter w m => MonadWriter w (ErrorT e m)

instance (Monad m, Error e) => MonadFail (ErrorT e m) where
  fail message = throwError (strMsg message)

instance (Monad m, Error e) => Alternative (ErrorT e m) where
  empty = throwError noMsg
  m <|> n = m `catchError` \_ -> n

instance (Monad m, Error e) => MonadPlus (ErrorT e m)
