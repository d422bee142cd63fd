-- | Shrinking an array in place. The length of an array never changes in the IR, so the new one waits in a table, and
-- freezing makes a copy of that length.
module Keen.Primop.Shrinking
  (shrinkBytes#, currentSize#, freezeShrunkBytes#, shrinkCells#, currentLength#, freezeShrunkCells#) where

import Keen.Prim
import Keen.Routines.Arrays
import Keen.Routines.Bulk
import Keen.Routines.Memory (newPinnedBytes#)

-- | The arrays that have shrunk and are not yet frozen, each with its length.
data Shrunk = None | Shrunk Key Int# !Shrunk

data Key = OfBytes Bytes# | OfCells (Array# Any)

data Table = Table (Ref# Shrunk)

table :: Table
table = case newRef# None (newToken# (# #) :: State# RealWorld) of (# _, cell #) -> Table cell
{-# NOINLINE table #-}

same :: Key -> Key -> Bool
same (OfBytes a) (OfBytes b) = sameBytes# a b
same (OfCells a) (OfCells b) = sameArray# a b
same _ _ = False

-- | Takes the answer for an array that has not shrunk.
lengthIn :: Key -> Int# -> State# s -> (# State# s, Int# #)
lengthIn key whole s = case table of
  Table cell -> case readRef# cell s of
    (# t, None #) -> (# t, whole #)
    (# t, entries #) ->
      let search None = whole
          search (Shrunk other n rest) = if same key other then n else search rest
       in (# t, search entries #)
{-# INLINE lengthIn #-}

-- | Drops the entry for an array, and passes the others through a function.
replacing :: Key -> (Shrunk -> Shrunk) -> State# s -> State# s
replacing key add s = case table of
  Table cell -> case readRef# cell s of (# t, entries #) -> case add (without entries) of !new -> writeRef# cell new t
  where
    without None = None
    without (Shrunk other n rest) = if same key other then rest else Shrunk other n (without rest)

shrinkBytes# :: Bytes# -> Int# -> State# s -> State# s
shrinkBytes# bytes n s = replacing (OfBytes bytes) (\rest -> if n <# bytesLength# bytes then Shrunk (OfBytes bytes) n rest else rest) s

currentSize# :: Bytes# -> State# s -> (# State# s, Int# #)
currentSize# bytes s = lengthIn (OfBytes bytes) (bytesLength# bytes) s

-- | The copy is pinned, as the original may have been.
freezeShrunkBytes# :: Bytes# -> State# s -> (# State# s, Bytes# #)
freezeShrunkBytes# bytes s = case currentSize# bytes s of
  (# t, n #) | n ==# bytesLength# bytes -> freezeBytes# bytes t
             | True -> case newPinnedBytes# n (replacing (OfBytes bytes) (\rest -> rest) t) of
                 (# u, copy #) -> freezeBytes# copy (moveBytes# bytes 0# copy 0# n u)

shrinkCells# :: Array# a -> Int# -> State# s -> State# s
shrinkCells# cells n s = replacing key (\rest -> if n <# arrayLength# cells then Shrunk key n rest else rest) s
  where key = OfCells (coerce# cells)

currentLength# :: Array# a -> State# s -> (# State# s, Int# #)
currentLength# cells s = lengthIn (OfCells (coerce# cells)) (arrayLength# cells) s

freezeShrunkCells# :: Array# a -> State# s -> (# State# s, Array# a #)
freezeShrunkCells# cells s = case currentLength# cells s of
  (# t, n #) | n ==# arrayLength# cells -> freezeArray# cells t
             | True -> case readArray# cells 0# (replacing (OfCells (coerce# cells)) (\rest -> rest) t) of
                 (# u, first #) -> case newArray# n first u of (# v, copy #) -> freezeArray# copy (moveElements# cells 0# copy 0# n v)
