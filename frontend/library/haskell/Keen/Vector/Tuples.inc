-- The functions that need vectors of tuples.

indexed :: (HOLDS(a), HOLDS((Int, a))) => VECTOR a -> VECTOR (Int, a)
indexed v = storeStream (numbered (,) (dense v))
{-# INLINE indexed #-}

update, unsafeUpdate :: (HOLDS(a), HOLDS((Int, a))) => VECTOR a -> VECTOR (Int, a) -> VECTOR a
update v changes = accumulatedStream checkedIndex (\_ new -> new) v (streamVector changes)
unsafeUpdate v changes = accumulatedStream unchecked (\_ new -> new) v (streamVector changes)
{-# INLINE update #-}
{-# INLINE unsafeUpdate #-}

accumulate, unsafeAccumulate :: (HOLDS(a), HOLDS((Int, b))) => (a -> b -> a) -> VECTOR a -> VECTOR (Int, b) -> VECTOR a
accumulate f v changes = accumulatedStream checkedIndex f v (streamVector changes)
unsafeAccumulate f v changes = accumulatedStream unchecked f v (streamVector changes)
{-# INLINE accumulate #-}
{-# INLINE unsafeAccumulate #-}
