-- The functions that need vectors of actions.

sequence :: (Monad m, HOLDS(a), HOLDS((m a))) => VECTOR (m a) -> m (VECTOR a)
sequence v = mapM id v

sequence_ :: (Monad m, HOLDS((m a))) => VECTOR (m a) -> m ()
sequence_ v = mapM_ id v
