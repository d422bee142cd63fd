-- | The collector never clears a weak pointer: its value stays, and its finaliser waits, until 'finalize' is called.
module System.Mem.Weak (Weak, mkWeak, mkWeakPtr, mkWeakPair, addFinalizer, deRefWeak, finalize) where

import Keen.IORef

newtype Weak v = Weak (IORef (Maybe (v, Maybe (IO ()))))

mkWeak :: k -> v -> Maybe (IO ()) -> IO (Weak v)
mkWeak _ value finaliser = Weak <$> newIORef (Just (value, finaliser))

mkWeakPtr :: k -> Maybe (IO ()) -> IO (Weak k)
mkWeakPtr key = mkWeak key key

mkWeakPair :: k -> v -> Maybe (IO ()) -> IO (Weak (k, v))
mkWeakPair key value = mkWeak key (key, value)

addFinalizer :: k -> IO () -> IO ()
addFinalizer key finaliser = () <$ mkWeakPtr key (Just finaliser)

deRefWeak :: Weak v -> IO (Maybe v)
deRefWeak (Weak cell) = fmap fst <$> readIORef cell

finalize :: Weak v -> IO ()
finalize (Weak cell) = readIORef cell >>= \held -> writeIORef cell Nothing >> sequence_ (held >>= snd)
