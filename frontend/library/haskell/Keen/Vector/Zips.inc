-- Zipping by copying.

zip :: (HOLDS(a), HOLDS(b), HOLDS((a, b))) => VECTOR a -> VECTOR b -> VECTOR (a, b)
zip u v = zipWith (,) u v
{-# INLINE zip #-}

unzip :: (HOLDS(a), HOLDS(b), HOLDS((a, b))) => VECTOR (a, b) -> (VECTOR a, VECTOR b)
unzip v =
  (map (\(x, _) -> x) v, map (\(_, x) -> x) v)

zip3 :: (HOLDS(a), HOLDS(b), HOLDS(c), HOLDS((a, b, c))) => VECTOR a -> VECTOR b -> VECTOR c -> VECTOR (a, b, c)
zip3 u v w = zipWith3 (,,) u v w
{-# INLINE zip3 #-}

unzip3 :: (HOLDS(a), HOLDS(b), HOLDS(c), HOLDS((a, b, c))) => VECTOR (a, b, c) -> (VECTOR a, VECTOR b, VECTOR c)
unzip3 v =
  (map (\(x, _, _) -> x) v, map (\(_, x, _) -> x) v, map (\(_, _, x) -> x) v)

zip4 :: (HOLDS(a), HOLDS(b), HOLDS(c), HOLDS(d), HOLDS((a, b, c, d))) => VECTOR a -> VECTOR b -> VECTOR c -> VECTOR d -> VECTOR (a, b, c, d)
zip4 u v w x = zipWith4 (,,,) u v w x
{-# INLINE zip4 #-}

unzip4 :: (HOLDS(a), HOLDS(b), HOLDS(c), HOLDS(d), HOLDS((a, b, c, d))) => VECTOR (a, b, c, d) -> (VECTOR a, VECTOR b, VECTOR c, VECTOR d)
unzip4 v =
  (map (\(x, _, _, _) -> x) v, map (\(_, x, _, _) -> x) v, map (\(_, _, x, _) -> x) v, map (\(_, _, _, x) -> x) v)

zip5 :: (HOLDS(a), HOLDS(b), HOLDS(c), HOLDS(d), HOLDS(e), HOLDS((a, b, c, d, e))) => VECTOR a -> VECTOR b -> VECTOR c -> VECTOR d -> VECTOR e -> VECTOR (a, b, c, d, e)
zip5 u v w x y = zipWith5 (,,,,) u v w x y
{-# INLINE zip5 #-}

unzip5 :: (HOLDS(a), HOLDS(b), HOLDS(c), HOLDS(d), HOLDS(e), HOLDS((a, b, c, d, e))) => VECTOR (a, b, c, d, e) -> (VECTOR a, VECTOR b, VECTOR c, VECTOR d, VECTOR e)
unzip5 v =
  (map (\(x, _, _, _, _) -> x) v, map (\(_, x, _, _, _) -> x) v, map (\(_, _, x, _, _) -> x) v, map (\(_, _, _, x, _) -> x) v, map (\(_, _, _, _, x) -> x) v)

zip6 :: (HOLDS(a), HOLDS(b), HOLDS(c), HOLDS(d), HOLDS(e), HOLDS(g), HOLDS((a, b, c, d, e, g))) => VECTOR a -> VECTOR b -> VECTOR c -> VECTOR d -> VECTOR e -> VECTOR g -> VECTOR (a, b, c, d, e, g)
zip6 u v w x y z = zipWith6 (,,,,,) u v w x y z
{-# INLINE zip6 #-}

unzip6 :: (HOLDS(a), HOLDS(b), HOLDS(c), HOLDS(d), HOLDS(e), HOLDS(g), HOLDS((a, b, c, d, e, g))) => VECTOR (a, b, c, d, e, g) -> (VECTOR a, VECTOR b, VECTOR c, VECTOR d, VECTOR e, VECTOR g)
unzip6 v =
  (map (\(x, _, _, _, _, _) -> x) v, map (\(_, x, _, _, _, _) -> x) v, map (\(_, _, x, _, _, _) -> x) v, map (\(_, _, _, x, _, _) -> x) v, map (\(_, _, _, _, x, _) -> x) v, map (\(_, _, _, _, _, x) -> x) v)
