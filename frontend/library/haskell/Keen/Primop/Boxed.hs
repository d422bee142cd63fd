-- | GHC's operations on mutable variables and on arrays of lifted values.
module Keen.Primop.Boxed where

import Keen.Prim hiding (copyArray#, freezeArray#)
import qualified Keen.Prim as Prim
import Keen.Primop.Truth
import Prelude

type MutVar# s a = Ref# a
type MutableArray# s a = Array# a

newMutVar# :: a -> State# s -> (# State# s, MutVar# s a #)
newMutVar# x s = newRef# x s

readMutVar# :: MutVar# s a -> State# s -> (# State# s, a #)
readMutVar# var s = readRef# var s

writeMutVar# :: MutVar# s a -> a -> State# s -> State# s
writeMutVar# var x s = writeRef# var x s

sameMutVar# :: MutVar# s a -> MutVar# s a -> Int#
sameMutVar# a b = truth (sameRef# a b)

sizeofArray#, sizeofMutableArray# :: Array# a -> Int#
sizeofArray# cells = arrayLength# cells
sizeofMutableArray# cells = arrayLength# cells

sameMutableArray# :: MutableArray# s a -> MutableArray# s a -> Int#
sameMutableArray# a b = truth (sameArray# a b)

-- | Thawing copies, since the optimiser relies on a frozen array never changing.
unsafeFreezeArray#, unsafeThawArray# :: Array# a -> State# s -> (# State# s, Array# a #)
unsafeFreezeArray# cells s = Prim.freezeArray# cells s
unsafeThawArray# cells s = Prim.copyArray# cells s

-- | Each takes the source and an offset, the target and an offset, and a count.
copyArray#, copyMutableArray# :: Array# a -> Int# -> Array# a -> Int# -> Int# -> State# s -> State# s
copyArray# source from target to count s
  | count <=# 0# = s
  | (# x #) <- indexArray# source from =
      copyArray# source (from +# 1#) target (to +# 1#) (count -# 1#) (writeArray# target to x s)
copyMutableArray# source from target to count s = eachOffset from to count move s
  where
    move i t = case readArray# source (from +# i) t of (# u, x #) -> writeArray# target (to +# i) x u

-- | Takes the offsets below a count in an order that is safe when a range is moved onto itself.
eachOffset :: Int# -> Int# -> Int# -> (Int# -> State# s -> State# s) -> State# s -> State# s
eachOffset from to count move start = if to <=# from then go 0# 1# count start else go (count -# 1#) -1# count start
  where
    go i step left s = if left <=# 0# then s else go (i +# step) step (left -# 1#) (move i s)

-- | Each takes an offset and a count.
thawArray#, cloneMutableArray#, freezeArray# :: Array# a -> Int# -> Int# -> State# s -> (# State# s, Array# a #)
thawArray# source from count s = case newArray# count unfilled s of
  (# t, new #) -> (# copyArray# source from new 0# count t, new #)
cloneMutableArray# source from count s = case newArray# count unfilled s of
  (# t, new #) -> (# copyMutableArray# source from new 0# count t, new #)
freezeArray# source from count s = case cloneMutableArray# source from count s of
  (# t, new #) -> Prim.freezeArray# new t

unfilled :: a
unfilled = errorWithoutStackTrace "an element that was not copied"
