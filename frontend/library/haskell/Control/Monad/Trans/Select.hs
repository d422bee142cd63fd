-- | A monad of searches, which choose a value when they are told how to rank the candidates.
module Control.Monad.Trans.Select where

import Control.Applicative
import Control.Monad
import Control.Monad.Trans
import Control.Monad.Trans.Cont (ContT (..))
import Data.Functor.Identity

newtype SelectT r m a = SelectT ((a -> m r) -> m a)

type Select r = SelectT r Identity

runSelectT :: SelectT r m a -> (a -> m r) -> m a
runSelectT (SelectT choose) = choose

select :: ((a -> r) -> a) -> Select r a
select choose = SelectT (\rank -> Identity (choose (runIdentity . rank)))

runSelect :: Select r a -> (a -> r) -> a
runSelect search rank = runIdentity (runSelectT search (Identity . rank))

mapSelect :: (a -> a) -> Select r a -> Select r a
mapSelect f = mapSelectT (fmap f)

mapSelectT :: (m a -> m a) -> SelectT r m a -> SelectT r m a
mapSelectT f search = SelectT (f . runSelectT search)

selectToContT, selectToCont :: Monad m => SelectT r m a -> ContT r m a
selectToContT search = ContT (\rank -> runSelectT search rank >>= rank)
selectToCont = selectToContT

instance Functor m => Functor (SelectT r m) where
  fmap f search = SelectT (\rank -> f <$> runSelectT search (rank . f))

instance Monad m => Applicative (SelectT r m) where
  pure = lift . return
  first <*> second = first >>= (<$> second)
  first *> second = first >>= const second

instance Monad m => Monad (SelectT r m) where
  search >>= next = SelectT $ \rank ->
    let finish x = runSelectT (next x) rank
     in runSelectT search (finish >=> rank) >>= finish

instance MonadFail m => MonadFail (SelectT r m) where
  fail = lift . fail

instance MonadPlus m => Alternative (SelectT r m) where
  empty = lift mzero
  first <|> second = SelectT (\rank -> runSelectT first rank `mplus` runSelectT second rank)

instance MonadPlus m => MonadPlus (SelectT r m)

instance MonadTrans (SelectT r) where
  lift = SelectT . const

instance MonadIO m => MonadIO (SelectT r m) where
  liftIO = lift . liftIO
