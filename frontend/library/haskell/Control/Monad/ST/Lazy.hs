module Control.Monad.ST.Lazy (ST, runST, fixST, strictToLazyST, lazyToStrictST, RealWorld, stToIO) where

import Control.Monad
import Control.Monad.Fix
import Keen.Prim
import qualified Keen.ST as Strict
import qualified Keen.Types as Strict

-- | Evaluating a state runs every step before it.
data State s = State (State# s)

newtype ST s a = ST {advance :: State s -> (a, State s)}

instance Functor (ST s) where
  fmap = liftM

instance Applicative (ST s) where
  pure x = ST (\s -> (x, s))
  (<*>) = ap

instance Monad (ST s) where
  m >>= f = ST (\s -> let (x, t) = advance m s in advance (f x) t)

instance MonadFail (ST s) where
  fail message = error message

instance MonadFix (ST s) where
  mfix = fixST

runST :: forall a. (forall s. ST s a) -> a
runST action = fst (advance (action :: ST Strict.Thread a) (State (newToken# (# #))))

fixST :: (a -> ST s a) -> ST s a
fixST f = ST (\s -> fix (\result -> advance (f (fst result)) s))

strictToLazyST :: Strict.ST s a -> ST s a
strictToLazyST action = ST (\(State s) -> case Strict.unST action s of (# t, x #) -> (x, State t))
{-# NOINLINE strictToLazyST #-}

lazyToStrictST :: ST s a -> Strict.ST s a
lazyToStrictST action = Strict.ST (\s -> case advance action (State s) of (x, State t) -> (# t, x #))

stToIO :: ST RealWorld a -> IO a
stToIO action = Strict.stToIO (lazyToStrictST action)
