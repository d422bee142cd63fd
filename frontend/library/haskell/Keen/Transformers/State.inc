-- Both kinds of StateT. @LAZILY@ wraps the patterns that only the lazy one leaves unevaluated.

import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import Control.Monad.Signatures
import Control.Monad.Trans
import Data.Functor.Identity

newtype StateT s m a = StateT {runStateT :: s -> m (a, s)}

type State s = StateT s Identity

runState :: State s a -> s -> (a, s)
runState action s = runIdentity (runStateT action s)

evalState :: State s a -> s -> a
evalState action s = fst (runState action s)

execState :: State s a -> s -> s
execState action s = snd (runState action s)

evalStateT :: Monad m => StateT s m a -> s -> m a
evalStateT action s = runStateT action s >>= \LAZILY((x, _)) -> return x

execStateT :: Monad m => StateT s m a -> s -> m s
execStateT action s = runStateT action s >>= \LAZILY((_, final)) -> return final

mapState :: ((a, s) -> (b, s)) -> State s a -> State s b
mapState f = mapStateT (fmap f)

mapStateT :: (m (a, s) -> n (b, s)) -> StateT s m a -> StateT s n b
mapStateT f action = StateT (\s -> f (runStateT action s))

withState :: (s -> s) -> State s a -> State s a
withState = withStateT

withStateT :: (s -> s) -> StateT s m a -> StateT s m a
withStateT f action = StateT (\s -> runStateT action (f s))

state :: Monad m => (s -> (a, s)) -> StateT s m a
state step = StateT (\s -> return (step s))

get :: Monad m => StateT s m s
get = state (\s -> (s, s))

gets :: Monad m => (s -> a) -> StateT s m a
gets f = state (\s -> (f s, s))

put :: Monad m => s -> StateT s m ()
put s = state (\_ -> ((), s))

modify, modify' :: Monad m => (s -> s) -> StateT s m ()
modify f = state (\s -> ((), f s))
modify' f = get >>= \s -> put $! f s

modifyM :: Functor m => (s -> m s) -> StateT s m ()
modifyM f = StateT (fmap ((),) . f)

instance Functor m => Functor (StateT s m) where
  fmap f = mapStateT (fmap (\LAZILY((x, s)) -> (f x, s)))

instance Monad m => Applicative (StateT s m) where
  pure x = StateT (\s -> return (x, s))
  (<*>) = ap
  first *> second = first >>= \_ -> second

instance Monad m => Monad (StateT s m) where
  action >>= next = StateT (\s -> runStateT action s >>= \LAZILY((x, t)) -> runStateT (next x) t)

instance MonadFail m => MonadFail (StateT s m) where
  fail message = StateT (\_ -> fail message)

instance MonadPlus m => Alternative (StateT s m) where
  empty = StateT (\_ -> mzero)
  first <|> second = StateT (\s -> runStateT first s `mplus` runStateT second s)

instance MonadPlus m => MonadPlus (StateT s m)

instance MonadFix m => MonadFix (StateT s m) where
  mfix f = StateT (\s -> mfix (\result -> runStateT (f (fst result)) s))

instance MonadTrans (StateT s) where
  lift inner = StateT (\s -> inner >>= \x -> return (x, s))

instance MonadIO m => MonadIO (StateT s m) where
  liftIO = lift . liftIO

-- | On a jump, the first goes back to the earlier state and the second keeps the current one.
liftCallCC, liftCallCC' :: CallCC m (a, s) (b, s) -> CallCC (StateT s m) a b
liftCallCC callCC body = StateT $ \s -> callCC $ \jump -> runStateT (body (\x -> StateT (\_ -> jump (x, s)))) s
liftCallCC' callCC body = StateT $ \s -> callCC $ \jump -> runStateT (body (\x -> StateT (\t -> jump (x, t)))) s

liftCatch :: Catch e m (a, s) -> Catch e (StateT s m) a
liftCatch catch action handler = StateT $ \s -> runStateT action s `catch` \e -> runStateT (handler e) s

liftListen :: Monad m => Listen w m (a, s) -> Listen w (StateT s m) a
liftListen listen = mapStateT (\inner -> listen inner >>= \LAZILY(((x, s), output)) -> return ((x, output), s))

liftPass :: Monad m => Pass w m (a, s) -> Pass w (StateT s m) a
liftPass pass = mapStateT (\inner -> pass (inner >>= \LAZILY(((x, edit), s)) -> return ((x, s), edit)))
