-- Zipping and unzipping, which share the components.

zip :: (Unbox a, Unbox b) => ZIPPED a -> ZIPPED b -> ZIPPED (a, b)
zip u v = TUPLE(2) n (unsafeTake n u) (unsafeTake n v)
  where n = length u `min` length v

unzip :: (Unbox a, Unbox b) => ZIPPED (a, b) -> (ZIPPED a, ZIPPED b)
unzip (TUPLE(2) _ u v) = (u, v)

zip3 :: (Unbox a, Unbox b, Unbox c) => ZIPPED a -> ZIPPED b -> ZIPPED c -> ZIPPED (a, b, c)
zip3 u v w = TUPLE(3) n (unsafeTake n u) (unsafeTake n v) (unsafeTake n w)
  where n = length u `min` length v `min` length w

unzip3 :: (Unbox a, Unbox b, Unbox c) => ZIPPED (a, b, c) -> (ZIPPED a, ZIPPED b, ZIPPED c)
unzip3 (TUPLE(3) _ u v w) = (u, v, w)

zip4 :: (Unbox a, Unbox b, Unbox c, Unbox d) => ZIPPED a -> ZIPPED b -> ZIPPED c -> ZIPPED d -> ZIPPED (a, b, c, d)
zip4 u v w x = TUPLE(4) n (unsafeTake n u) (unsafeTake n v) (unsafeTake n w) (unsafeTake n x)
  where n = length u `min` length v `min` length w `min` length x

unzip4 :: (Unbox a, Unbox b, Unbox c, Unbox d) => ZIPPED (a, b, c, d) -> (ZIPPED a, ZIPPED b, ZIPPED c, ZIPPED d)
unzip4 (TUPLE(4) _ u v w x) = (u, v, w, x)

zip5 :: (Unbox a, Unbox b, Unbox c, Unbox d, Unbox e) => ZIPPED a -> ZIPPED b -> ZIPPED c -> ZIPPED d -> ZIPPED e -> ZIPPED (a, b, c, d, e)
zip5 u v w x y = TUPLE(5) n (unsafeTake n u) (unsafeTake n v) (unsafeTake n w) (unsafeTake n x) (unsafeTake n y)
  where n = length u `min` length v `min` length w `min` length x `min` length y

unzip5 :: (Unbox a, Unbox b, Unbox c, Unbox d, Unbox e) => ZIPPED (a, b, c, d, e) -> (ZIPPED a, ZIPPED b, ZIPPED c, ZIPPED d, ZIPPED e)
unzip5 (TUPLE(5) _ u v w x y) = (u, v, w, x, y)

zip6 :: (Unbox a, Unbox b, Unbox c, Unbox d, Unbox e, Unbox f) => ZIPPED a -> ZIPPED b -> ZIPPED c -> ZIPPED d -> ZIPPED e -> ZIPPED f -> ZIPPED (a, b, c, d, e, f)
zip6 u v w x y z = TUPLE(6) n (unsafeTake n u) (unsafeTake n v) (unsafeTake n w) (unsafeTake n x) (unsafeTake n y) (unsafeTake n z)
  where n = length u `min` length v `min` length w `min` length x `min` length y `min` length z

unzip6 :: (Unbox a, Unbox b, Unbox c, Unbox d, Unbox e, Unbox f) => ZIPPED (a, b, c, d, e, f) -> (ZIPPED a, ZIPPED b, ZIPPED c, ZIPPED d, ZIPPED e, ZIPPED f)
unzip6 (TUPLE(6) _ u v w x y z) = (u, v, w, x, y, z)
