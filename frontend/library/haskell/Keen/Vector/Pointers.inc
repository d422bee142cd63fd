-- Between a storable vector, of type POINTED with constructor MAKE, and its memory.

unsafeCast :: (Storable a, Storable b) => POINTED a -> POINTED b
unsafeCast (MAKE n p) = recast MAKE n p

unsafeFromForeignPtr :: Storable a => ForeignPtr a -> Int -> Int -> POINTED a
unsafeFromForeignPtr p i n = MAKE n (advanced p i)

unsafeFromForeignPtr0 :: ForeignPtr a -> Int -> POINTED a
unsafeFromForeignPtr0 p n = MAKE n p

unsafeToForeignPtr :: POINTED a -> (ForeignPtr a, Int, Int)
unsafeToForeignPtr (MAKE n p) = (p, 0, n)

unsafeToForeignPtr0 :: POINTED a -> (ForeignPtr a, Int)
unsafeToForeignPtr0 (MAKE n p) = (p, n)

unsafeWith :: Storable a => POINTED a -> (Ptr a -> IO b) -> IO b
unsafeWith (MAKE _ p) use = withForeignPtr p use
