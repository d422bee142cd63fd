-- | A monad that reads an environment, carries a state, and gathers output in constant space.
module Control.Monad.Trans.RWS.CPS
  ( RWS, rws, runRWS, evalRWS, execRWS, mapRWS, withRWS, RWST, rwsT, runRWST, evalRWST, execRWST, mapRWST, withRWST,
    reader, ask, local, asks, writer, tell, listen, listens, pass, censor, state, get, put, modify, gets, liftCallCC,
    liftCallCC', liftCatch
  )
where

import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import Control.Monad.Signatures
import Control.Monad.Trans
import Data.Functor.Identity

-- | Takes the earlier output, and gives all of it.
newtype RWST r w s m a = RWST {after :: r -> s -> w -> m (a, s, w)}

type RWS r w s = RWST r w s Identity

rwsT :: (Functor m, Monoid w) => (r -> s -> m (a, s, w)) -> RWST r w s m a
rwsT step = RWST (\r s earlier -> (\(x, t, output) -> let !total = earlier <> output in (x, t, total)) <$> step r s)

rws :: Monoid w => (r -> s -> (a, s, w)) -> RWS r w s a
rws step = rwsT (\r -> Identity . step r)

runRWST :: Monoid w => RWST r w s m a -> r -> s -> m (a, s, w)
runRWST action r s = after action r s mempty

runRWS :: Monoid w => RWS r w s a -> r -> s -> (a, s, w)
runRWS action r = runIdentity . runRWST action r

evalRWST :: (Monad m, Monoid w) => RWST r w s m a -> r -> s -> m (a, w)
evalRWST action r = runRWST action r >=> \(x, _, w) -> return (x, w)

execRWST :: (Monad m, Monoid w) => RWST r w s m a -> r -> s -> m (s, w)
execRWST action = evalRWST (action >> get)

evalRWS :: Monoid w => RWS r w s a -> r -> s -> (a, w)
evalRWS action r = runIdentity . evalRWST action r

execRWS :: Monoid w => RWS r w s a -> r -> s -> (s, w)
execRWS action r = runIdentity . execRWST action r

mapRWST :: (Monad n, Monoid v, Monoid w) => (m (a, s, v) -> n (b, s, w)) -> RWST r v s m a -> RWST r w s n b
mapRWST f action = RWST $ \r s earlier ->
  f (runRWST action r s) >>= \(x, t, output) -> after (writer (x, output)) r t earlier

mapRWS :: (Monoid v, Monoid w) => ((a, s, v) -> (b, s, w)) -> RWS r v s a -> RWS r w s b
mapRWS = mapRWST . fmap

withRWST :: (q -> s -> (r, s)) -> RWST r w s m a -> RWST q w s m a
withRWST f action = RWST (\r -> uncurry (after action) . f r)

withRWS :: (q -> s -> (r, s)) -> RWS r w s a -> RWS q w s a
withRWS = withRWST

reader, asks :: Monad m => (r -> a) -> RWST r w s m a
reader f = RWST (\r s w -> return (f r, s, w))
asks = reader

ask :: Monad m => RWST r w s m r
ask = reader id

local :: (r -> r) -> RWST r w s m a -> RWST r w s m a
local f action = RWST (after action . f)

writer :: (Monoid w, Monad m) => (a, w) -> RWST r w s m a
writer (x, output) = RWST (\_ s earlier -> let !total = earlier <> output in return (x, s, total))

tell :: (Monoid w, Monad m) => w -> RWST r w s m ()
tell = writer . ((),)

listen :: (Monoid w, Monad m) => RWST r w s m a -> RWST r w s m (a, w)
listen = mapRWST (liftM (\(x, s, w) -> ((x, w), s, w)))

listens :: (Monoid w, Monad m) => (w -> b) -> RWST r w s m a -> RWST r w s m (a, b)
listens f = fmap (fmap f) . listen

pass :: (Monoid v, Monoid w, Monad m) => RWST r v s m (a, v -> w) -> RWST r w s m a
pass = mapRWST (liftM (\((x, edit), s, w) -> (x, s, edit w)))

censor :: (Monoid w, Monad m) => (w -> w) -> RWST r w s m a -> RWST r w s m a
censor edit = pass . fmap (,edit)

state :: Monad m => (s -> (a, s)) -> RWST r w s m a
state step = RWST (\_ s w -> case step s of (x, t) -> return (x, t, w))

get :: Monad m => RWST r w s m s
get = gets id

gets :: Monad m => (s -> a) -> RWST r w s m a
gets f = state (\s -> (f s, s))

put :: Monad m => s -> RWST r w s m ()
put = modify . const

modify :: Monad m => (s -> s) -> RWST r w s m ()
modify f = state (\s -> ((), f s))

instance Functor m => Functor (RWST r w s m) where
  fmap f action = RWST (\r s w -> (\(x, t, total) -> (f x, t, total)) <$> after action r s w)

instance Monad m => Applicative (RWST r w s m) where
  pure = reader . const
  (<*>) = ap
  first *> second = first >>= const second

instance Monad m => Monad (RWST r w s m) where
  action >>= next = RWST (\r s w -> after action r s w >>= \(x, t, total) -> after (next x) r t total)

instance MonadFail m => MonadFail (RWST r w s m) where
  fail message = RWST (\_ _ _ -> fail message)

instance MonadPlus m => Alternative (RWST r w s m) where
  empty = RWST (\_ _ _ -> mzero)
  first <|> second = RWST (\r s w -> after first r s w `mplus` after second r s w)

instance MonadPlus m => MonadPlus (RWST r w s m)

instance MonadFix m => MonadFix (RWST r w s m) where
  mfix f = RWST (\r s w -> mfix (\ ~(x, _, _) -> after (f x) r s w))

instance MonadTrans (RWST r w s) where
  lift inner = RWST (\_ s w -> inner >>= \x -> return (x, s, w))

instance MonadIO m => MonadIO (RWST r w s m) where
  liftIO = lift . liftIO

-- | On a jump, the first goes back to the earlier state and the second keeps the current one.
liftCallCC, liftCallCC' :: CallCC m (a, s, w) (b, s, w) -> CallCC (RWST r w s m) a b
liftCallCC callCC body = RWST $ \r s w -> callCC $ \jump -> after (body (\x -> RWST (\_ _ _ -> jump (x, s, w)))) r s w
liftCallCC' callCC body = RWST $ \r s w -> callCC $ \jump -> after (body (\x -> RWST (\_ t _ -> jump (x, t, w)))) r s w

liftCatch :: Catch e m (a, s, w) -> Catch e (RWST r w s m) a
liftCatch catch action handler = RWST $ \r s w -> after action r s w `catch` \e -> after (handler e) r s w
