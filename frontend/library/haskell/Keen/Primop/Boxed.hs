-- | GHC's operations on mutable variables and on arrays of lifted values.
module Keen.Primop.Boxed where

import Keen.Prim hiding (copyArray#, freezeArray#)
import qualified Keen.Prim as Prim
import Keen.Primop.Truth
import Keen.Routines.Arrays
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

unsafeFreezeArray#, unsafeThawArray# :: Array# a -> State# s -> (# State# s, Array# a #)
unsafeFreezeArray# cells s = Prim.freezeArray# cells s
unsafeThawArray# cells s = (# s, cells #)

-- | Each takes the source and an offset, the target and an offset, and a count.
copyArray#, copyMutableArray# :: Array# a -> Int# -> Array# a -> Int# -> Int# -> State# s -> State# s
copyArray# source from target to count s = moveElements# source from target to count s
copyMutableArray# source from target to count s = moveElements# source from target to count s

-- | Each takes an offset and a count.
thawArray#, cloneMutableArray#, freezeArray# :: Array# a -> Int# -> Int# -> State# s -> (# State# s, Array# a #)
thawArray# source from count s = case newArray# count unfilled s of
  (# t, new #) -> (# copyArray# source from new 0# count t, new #)
cloneMutableArray# source from count s = case newArray# count unfilled s of
  (# t, new #) -> (# copyMutableArray# source from new 0# count t, new #)
freezeArray# source from count s = case cloneMutableArray# source from count s of
  (# t, new #) -> Prim.freezeArray# new t

cloneArray# :: Array# a -> Int# -> Int# -> Array# a
cloneArray# source from count = case freezeArray# source from count (newToken# (# #) :: State# RealWorld) of (# _, new #) -> new

-- | It may always say no.
reallyUnsafePtrEquality# :: a -> a -> Int#
reallyUnsafePtrEquality# _ _ = 0#

unfilled :: a
unfilled = errorWithoutStackTrace "an element that was not copied"
