-- | Building an array of one of the library's layouts in place.
module Keen.Array.Building where

import Keen.Array.Storage
import Keen.Builtin (ST)
import Keen.Ix
import Keen.ST (Thread)
import Prelude

safeRangeSize :: Ix i => (i, i) -> Int
safeRangeSize limits = let n = rangeSize limits in if n < 0 then errorWithoutStackTrace "Negative range size" else n
{-# INLINE safeRangeSize #-}

missing :: e
missing = errorWithoutStackTrace "(Array.!): undefined array element"

-- | Like all that leads here from @newArray@, this is inlined: a loop over the bounds needs no checks once the size
-- is seen to come from them.
blank :: (Layout a e, Ix i) => (i, i) -> ST s (a i e)
blank limits = allocate limits (safeRangeSize limits) missing
{-# INLINE blank #-}

filled :: (Layout a e, Ix i) => (i, i) -> e -> ST s (a i e)
filled limits x = allocateFilled limits (safeRangeSize limits) x
{-# INLINE filled #-}

-- | Makes a change for each entry, at the offset that the first function finds for its key.
editAll :: (a i e -> k -> Int) -> (a i e -> Int -> x -> ST s ()) -> [(k, x)] -> a i e -> ST s (a i e)
editAll offset edit entries !table = go entries
  where
    go [] = return table
    go ((key, x) : rest) = edit table (offset table key) x >> go rest

byIndex :: (Layout a e, Ix i) => a i e -> i -> Int
byIndex table i = safeIndex (unsafeBounds table) (count table) i
{-# INLINE byIndex #-}

byOffset :: a i e -> Int -> Int
byOffset _ offset = offset

combineAt :: Layout a e => (e -> x -> e) -> a i e -> Int -> x -> ST s ()
combineAt f table i x = peek table i >>= \old -> poke table i $! f old x

fillBy :: (Layout a e, Ix i) => (a i e -> k -> Int) -> (i, i) -> [(k, e)] -> a i e
fillBy offset limits entries = build (blank limits >>= editAll offset poke entries)
{-# INLINE fillBy #-}

accumulateBy :: (Layout a e, Ix i) => (a i e -> k -> Int) -> (e -> x -> e) -> e -> (i, i) -> [(k, x)] -> a i e
accumulateBy offset f start limits entries = build (filled limits start >>= editAll offset (combineAt f) entries)
{-# INLINE accumulateBy #-}

changeBy :: Layout a e => (a i e -> k -> Int) -> (a i e -> Int -> x -> ST Thread ()) -> a i e -> [(k, x)] -> a i e
changeBy offset edit table entries = build (copy table >>= editAll offset edit entries)
{-# INLINE changeBy #-}

fromElements :: (Layout a e, Ix i) => (i, i) -> [e] -> a i e
fromElements limits xs = build $ do
  table <- blank limits
  forOffsetsWith (count table) xs (poke table)
  return table

mapStored :: (Layout a x, Layout a e) => (x -> e) -> a i x -> a i e
mapStored f table = build $ do
  new <- allocate (unsafeBounds table) (count table) missing
  forOffsets (count table) (\i -> withStored table i (poke new i . f))
  return new
