-- Both kinds of RWST. @LAZILY@ wraps the patterns that only the lazy one leaves unevaluated.

import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import Control.Monad.Signatures
import Control.Monad.Trans
import Data.Functor.Identity

newtype RWST r w s m a = RWST {runRWST :: r -> s -> m (a, s, w)}

type RWS r w s = RWST r w s Identity

rws :: (r -> s -> (a, s, w)) -> RWS r w s a
rws step = RWST (\r s -> Identity (step r s))

runRWS :: RWS r w s a -> r -> s -> (a, s, w)
runRWS action r s = runIdentity (runRWST action r s)

evalRWS :: RWS r w s a -> r -> s -> (a, w)
evalRWS action r s = let (x, _, w) = runRWS action r s in (x, w)

execRWS :: RWS r w s a -> r -> s -> (s, w)
execRWS action r s = let (_, t, w) = runRWS action r s in (t, w)

evalRWST :: Monad m => RWST r w s m a -> r -> s -> m (a, w)
evalRWST action r s = runRWST action r s >>= \LAZILY((x, _, w)) -> return (x, w)

execRWST :: Monad m => RWST r w s m a -> r -> s -> m (s, w)
execRWST action r s = runRWST action r s >>= \LAZILY((_, t, w)) -> return (t, w)

mapRWS :: ((a, s, v) -> (b, s, w)) -> RWS r v s a -> RWS r w s b
mapRWS f = mapRWST (fmap f)

mapRWST :: (m (a, s, v) -> n (b, s, w)) -> RWST r v s m a -> RWST r w s n b
mapRWST f action = RWST (\r s -> f (runRWST action r s))

withRWS :: (q -> s -> (r, s)) -> RWS r w s a -> RWS q w s a
withRWS = withRWST

withRWST :: (q -> s -> (r, s)) -> RWST r w s m a -> RWST q w s m a
withRWST f action = RWST (\r s -> uncurry (runRWST action) (f r s))

reader, asks :: (Monoid w, Monad m) => (r -> a) -> RWST r w s m a
reader f = RWST (\r s -> return (f r, s, mempty))
asks = reader

ask :: (Monoid w, Monad m) => RWST r w s m r
ask = reader id

local :: (r -> r) -> RWST r w s m a -> RWST r w s m a
local f action = RWST (\r s -> runRWST action (f r) s)

writer :: Monad m => (a, w) -> RWST r w s m a
writer result = RWST (\_ s -> case result of (x, w) -> return (x, s, w))

tell :: Monad m => w -> RWST r w s m ()
tell w = writer ((), w)

listen :: Monad m => RWST r w s m a -> RWST r w s m (a, w)
listen = listens id

listens :: Monad m => (w -> b) -> RWST r w s m a -> RWST r w s m (a, b)
listens f = mapRWST (liftM (\LAZILY((x, s, w)) -> ((x, f w), s, w)))

pass :: Monad m => RWST r w s m (a, w -> w) -> RWST r w s m a
pass = mapRWST (liftM (\LAZILY(((x, edit), s, w)) -> (x, s, edit w)))

censor :: Monad m => (w -> w) -> RWST r w s m a -> RWST r w s m a
censor edit = mapRWST (liftM (\LAZILY((x, s, w)) -> (x, s, edit w)))

state :: (Monoid w, Monad m) => (s -> (a, s)) -> RWST r w s m a
state step = RWST (\_ s -> case step s of LAZILY((x, t)) -> return (x, t, mempty))

get :: (Monoid w, Monad m) => RWST r w s m s
get = gets id

gets :: (Monoid w, Monad m) => (s -> a) -> RWST r w s m a
gets f = RWST (\_ s -> return (f s, s, mempty))

put :: (Monoid w, Monad m) => s -> RWST r w s m ()
put s = RWST (\_ _ -> return ((), s, mempty))

modify :: (Monoid w, Monad m) => (s -> s) -> RWST r w s m ()
modify f = RWST (\_ s -> return ((), f s, mempty))

instance Functor m => Functor (RWST r w s m) where
  fmap f = mapRWST (fmap (\LAZILY((x, s, w)) -> (f x, s, w)))

instance (Monoid w, Monad m) => Applicative (RWST r w s m) where
  pure x = RWST (\_ s -> return (x, s, mempty))
  first <*> second = RWST $ \r s ->
    runRWST first r s >>= \LAZILY((f, t, before)) ->
      runRWST second r t >>= \LAZILY((x, u, after)) -> return (f x, u, before <> after)

instance (Monoid w, Monad m) => Monad (RWST r w s m) where
  action >>= next = RWST $ \r s ->
    runRWST action r s >>= \LAZILY((x, t, before)) ->
      runRWST (next x) r t >>= \LAZILY((y, u, after)) -> return (y, u, before <> after)

instance (Monoid w, MonadFail m) => MonadFail (RWST r w s m) where
  fail message = RWST (\_ _ -> fail message)

instance (Monoid w, MonadPlus m) => Alternative (RWST r w s m) where
  empty = RWST (\_ _ -> mzero)
  first <|> second = RWST (\r s -> runRWST first r s `mplus` runRWST second r s)

instance (Monoid w, MonadPlus m) => MonadPlus (RWST r w s m)

instance (Monoid w, MonadFix m) => MonadFix (RWST r w s m) where
  mfix f = RWST (\r s -> mfix (\LAZILY((x, _, _)) -> runRWST (f x) r s))

instance Monoid w => MonadTrans (RWST r w s) where
  lift inner = RWST (\_ s -> inner >>= \x -> return (x, s, mempty))

instance (Monoid w, MonadIO m) => MonadIO (RWST r w s m) where
  liftIO = lift . liftIO

-- | On a jump, the first goes back to the earlier state and the second keeps the current one.
liftCallCC, liftCallCC' :: Monoid w => CallCC m (a, s, w) (b, s, w) -> CallCC (RWST r w s m) a b
liftCallCC callCC body = RWST $ \r s -> callCC $ \jump -> runRWST (body (\x -> RWST (\_ _ -> jump (x, s, mempty)))) r s
liftCallCC' callCC body = RWST $ \r s -> callCC $ \jump -> runRWST (body (\x -> RWST (\_ t -> jump (x, t, mempty)))) r s

liftCatch :: Catch e m (a, s, w) -> Catch e (RWST r w s m) a
liftCatch catch action handler = RWST $ \r s -> runRWST action r s `catch` \e -> runRWST (handler e) r s
