-- | Elements of 16 bits in an array of bytes.
module Keen.Array.Halves (index16#, read16#, write16#) where

import Keen.Prim

joined :: Int# -> Int# -> Int#
joined low high = orInt# low (shiftLeft# high 8#)

index16# :: Bytes# -> Int# -> Int#
index16# bytes i = joined (index8# bytes (i +# i)) (index8# bytes (i +# i +# 1#))

read16# :: Bytes# -> Int# -> State# s -> (# State# s, Int# #)
read16# bytes i s = case read8# bytes (i +# i) s of
  (# t, low #) -> case read8# bytes (i +# i +# 1#) t of (# u, high #) -> (# u, joined low high #)

write16# :: Bytes# -> Int# -> Int# -> State# s -> State# s
write16# bytes i x s = write8# bytes (i +# i +# 1#) (shiftRight# x 8#) (write8# bytes (i +# i) x s)
