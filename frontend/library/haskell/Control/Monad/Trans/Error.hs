-- | The forerunner of "Control.Monad.Trans.Except", in which 'fail' and 'mzero' throw errors.
module Control.Monad.Trans.Error
  ( Error (..), ErrorList (..), ErrorT (..), mapErrorT, throwError, catchError, liftCallCC, liftListen, liftPass
  )
where

import Control.Applicative
import Control.Monad
import Control.Monad.Cont.Class
import Control.Monad.Error.Class (MonadError)
import Control.Monad.Fix
import Control.Monad.RWS.Class
import Control.Monad.Signatures
import Control.Monad.Trans
import Control.Monad.Trans.Except (ExceptT (..))
import qualified Control.Monad.Trans.Except as Except
import Keen.ErrorClass
import Keen.Lifted
import Keen.Read (Read (..))
import Keen.Wrapper

instance Error e => Alternative (Either e) where
  empty = Left noMsg
  Left _ <|> other = other
  success <|> _ = success

instance Error e => MonadPlus (Either e)

newtype ErrorT e m a = ErrorT {runErrorT :: m (Either e a)}
  deriving stock (Functor, Foldable, Traversable)

mapErrorT :: (m (Either e a) -> n (Either e' b)) -> ErrorT e m a -> ErrorT e' n b
mapErrorT f (ErrorT run) = ErrorT (f run)

asExcept :: ErrorT e m a -> ExceptT e m a
asExcept = ExceptT . runErrorT

fromExcept :: ExceptT e m a -> ErrorT e m a
fromExcept = ErrorT . Except.runExceptT

throwError :: Monad m => e -> ErrorT e m a
throwError = fromExcept . Except.throwE

catchError :: Monad m => ErrorT e m a -> (e -> ErrorT e m a) -> ErrorT e m a
catchError action handler = fromExcept (Except.catchE (asExcept action) (asExcept . handler))

liftCallCC :: CallCC m (Either e a) (Either e b) -> CallCC (ErrorT e m) a b
liftCallCC inner body = fromExcept (Except.liftCallCC inner (\jump -> asExcept (body (fromExcept . jump))))

liftListen :: Monad m => Listen w m (Either e a) -> Listen w (ErrorT e m) a
liftListen inner = fromExcept . Except.liftListen inner . asExcept

liftPass :: Monad m => Pass w m (Either e a) -> Pass w (ErrorT e m) a
liftPass inner = fromExcept . Except.liftPass inner . asExcept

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

instance MonadRWS r w s m => MonadRWS r w s (ErrorT e m)

deriving newtype instance Eq (m (Either e a)) => Eq (ErrorT e m a)
deriving newtype instance Ord (m (Either e a)) => Ord (ErrorT e m a)

instance Show (m (Either e a)) => Show (ErrorT e m a) where
  showsPrec context (ErrorT x) = showsWrapped "ErrorT" context x

instance Read (m (Either e a)) => Read (ErrorT e m a) where
  readPrec = readWrapped "ErrorT" ErrorT

instance (Eq e, Eq1 m) => Eq1 (ErrorT e m) where
  liftEq same (ErrorT a) (ErrorT b) = liftEq (liftEq same) a b

instance (Ord e, Ord1 m) => Ord1 (ErrorT e m) where
  liftCompare order (ErrorT a) (ErrorT b) = liftCompare (liftCompare order) a b

instance (Show e, Show1 m) => Show1 (ErrorT e m) where
  liftShowsPrec one list context (ErrorT a) = showsNested "ErrorT" one list context a

instance (Read e, Read1 m) => Read1 (ErrorT e m) where
  liftReadPrec = readNested "ErrorT" ErrorT
