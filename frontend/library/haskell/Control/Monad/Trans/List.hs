-- | Backtracking over a monad. It is a lawful monad only if the effects of the inner one commute.
module Control.Monad.Trans.List (ListT (..), mapListT, liftCallCC, liftCatch) where

import Control.Applicative
import Control.Monad
import Control.Monad.Cont.Class
import Control.Monad.Error.Class
import Control.Monad.Fix
import Control.Monad.Reader.Class
import Control.Monad.Signatures
import Control.Monad.State.Class
import Control.Monad.Trans
import Control.Monad.Zip
import Keen.Lifted
import Keen.Read (Read (..))
import Keen.Wrapper

newtype ListT m a = ListT {runListT :: m [a]}
  deriving (Functor, Foldable, Traversable)

mapListT :: (m [a] -> n [b]) -> ListT m a -> ListT n b
mapListT f = ListT . f . runListT

liftCallCC :: CallCC m [a] [b] -> CallCC (ListT m) a b
liftCallCC inner body = ListT $ inner $ \jump -> runListT (body (\x -> ListT (jump [x])))

liftCatch :: Catch e m [a] -> Catch e (ListT m) a
liftCatch catch action handler = ListT (runListT action `catch` (runListT . handler))

instance Applicative m => Applicative (ListT m) where
  pure x = ListT (pure [x])
  ListT fs <*> ListT xs = ListT (liftA2 (<*>) fs xs)

instance Applicative m => Alternative (ListT m) where
  empty = ListT (pure [])
  ListT xs <|> ListT ys = ListT (liftA2 (++) xs ys)

instance Monad m => Monad (ListT m) where
  action >>= next = ListT (runListT action >>= fmap concat . mapM (runListT . next))

instance Monad m => MonadFail (ListT m) where
  fail _ = empty

instance Monad m => MonadPlus (ListT m)

instance MonadFix m => MonadFix (ListT m) where
  mfix f = ListT $ mfix (runListT . f . head) >>= \results -> case results of
    [] -> return []
    x : _ -> (x :) <$> runListT (mfix (mapListT (fmap tail) . f))

instance MonadZip m => MonadZip (ListT m) where
  mzipWith f (ListT xs) (ListT ys) = ListT (mzipWith (zipWith f) xs ys)

instance MonadTrans ListT where
  lift = ListT . liftM pure

instance MonadIO m => MonadIO (ListT m) where
  liftIO = lift . liftIO

instance MonadCont m => MonadCont (ListT m) where
  callCC = liftCallCC callCC

instance MonadError e m => MonadError e (ListT m) where
  throwError = lift . throwError
  catchError = liftCatch catchError

instance MonadReader r m => MonadReader r (ListT m) where
  ask = lift ask
  local = mapListT . local

instance MonadState s m => MonadState s (ListT m) where
  get = lift get
  put = lift . put
  state = lift . state

deriving newtype instance Eq (m [a]) => Eq (ListT m a)
deriving newtype instance Ord (m [a]) => Ord (ListT m a)

instance Show (m [a]) => Show (ListT m a) where
  showsPrec context (ListT x) = showsWrapped "ListT" context x

instance Read (m [a]) => Read (ListT m a) where
  readPrec = readWrapped "ListT" ListT

instance Eq1 m => Eq1 (ListT m) where
  liftEq same (ListT a) (ListT b) = liftEq (liftEq same) a b

instance Ord1 m => Ord1 (ListT m) where
  liftCompare order (ListT a) (ListT b) = liftCompare (liftCompare order) a b

instance Show1 m => Show1 (ListT m) where
  liftShowsPrec one list context (ListT a) = showsNested "ListT" one list context a

instance Read1 m => Read1 (ListT m) where
  liftReadPrec = readNested "ListT" ListT
