-- | Routines on arrays of values, as in "Keen.Routines.Blocks".
module Keen.Routines.Arrays where

import Keen.Prim

-- | Copies so many elements from the first place to the second. They may overlap, and must be in range.
moveElements# :: Array# a -> Int# -> Array# a -> Int# -> Int# -> State# s -> State# s
moveElements# source from target to count s = if to <# from then go 0# count 1# s else go (count -# 1#) -1# -1# s
  where
    go i end step t
      | i ==# end = t
      | True = case readArray# source (from +# i) t of (# u, x #) -> go (i +# step) end step (writeArray# target (to +# i) x u)
{-# NOINLINE moveElements# #-}
