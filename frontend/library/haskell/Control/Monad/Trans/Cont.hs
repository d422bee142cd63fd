-- | A monad in which an action is handed the rest of the computation.
module Control.Monad.Trans.Cont where

import Control.Monad.Trans
import Data.Functor.Identity

newtype ContT r m a = ContT {runContT :: (a -> m r) -> m r}

type Cont r = ContT r Identity

cont :: ((a -> r) -> r) -> Cont r a
cont body = ContT (\rest -> Identity (body (runIdentity . rest)))

runCont :: Cont r a -> (a -> r) -> r
runCont action rest = runIdentity (runContT action (Identity . rest))

evalCont :: Cont r r -> r
evalCont action = runCont action id

evalContT :: Monad m => ContT r m r -> m r
evalContT action = runContT action return

mapCont :: (r -> r) -> Cont r a -> Cont r a
mapCont f = mapContT (fmap f)

mapContT :: (m r -> m r) -> ContT r m a -> ContT r m a
mapContT f action = ContT (f . runContT action)

withCont :: ((b -> r) -> a -> r) -> Cont r a -> Cont r b
withCont f action = cont (runCont action . f)

withContT :: ((b -> m r) -> a -> m r) -> ContT r m a -> ContT r m b
withContT f action = ContT (runContT action . f)

callCC :: ((a -> ContT r m b) -> ContT r m a) -> ContT r m a
callCC body = ContT (\rest -> runContT (body (\x -> ContT (\_ -> rest x))) rest)

reset :: Cont r r -> Cont q r
reset = resetT

resetT :: Monad m => ContT r m r -> ContT q m r
resetT = lift . evalContT

shift :: ((a -> r) -> Cont r r) -> Cont r a
shift body = cont (evalCont . body)

shiftT :: Monad m => ((a -> m r) -> ContT r m r) -> ContT r m a
shiftT body = ContT (evalContT . body)

instance Functor (ContT r m) where
  fmap f = withContT (. f)

instance Applicative (ContT r m) where
  pure x = ContT (\rest -> rest x)
  first <*> second = first >>= (<$> second)
  first *> second = first >>= \_ -> second

instance Monad (ContT r m) where
  action >>= next = ContT (\rest -> runContT action (\x -> runContT (next x) rest))

instance MonadFail m => MonadFail (ContT r m) where
  fail message = ContT (\_ -> fail message)

instance MonadTrans (ContT r) where
  lift inner = ContT (inner >>=)

instance MonadIO m => MonadIO (ContT r m) where
  liftIO = lift . liftIO

-- | The rest of the computation runs in the environment from before the change.
liftLocal :: Monad m => m e -> ((e -> e) -> m r -> m r) -> (e -> e) -> ContT r m a -> ContT r m a
liftLocal ask local f action = ContT $ \rest ->
  ask >>= \outer -> local f (runContT action (local (const outer) . rest))
