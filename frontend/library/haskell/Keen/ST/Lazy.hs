-- | State threads whose steps run only when a result needs them.
module Keen.ST.Lazy where

import Control.Monad
import Control.Monad.Fix
import Keen.Array.Mutable
import Keen.Prim
import qualified Keen.ST as Strict
import qualified Keen.Types as Strict
import Prelude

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

instance MArray (STArray s) e (ST s) where
  getBounds table = strictToLazyST (getBounds table)
  getNumElements table = strictToLazyST (getNumElements table)
  newArray limits x = strictToLazyST (newArray limits x)
  unsafeRead table i = strictToLazyST (unsafeRead table i)
  unsafeWrite table i x = strictToLazyST (unsafeWrite table i x)
  release sharing table = strictToLazyST (release sharing table)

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

unsafeInterleaveST :: ST s a -> ST s a
unsafeInterleaveST action = ST (\s -> (fst (advance action s), s))
{-# NOINLINE unsafeInterleaveST #-}
