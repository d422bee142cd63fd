-- | Copying, comparing and searching stretches of arrays of bytes. Every stretch must be in range.
--
-- Each function that is not inlined is a routine, as in "Keen.Routines.Blocks". Those that take a size work on
-- items of 1, 2, 4 or 8 bytes, count in items, and use the low bytes of a value. Those that take no token need
-- frozen bytes.
module Keen.Routines.Bulk where

import Keen.Prim
import Keen.Types ((&&))

-- | Copies so many bytes from the first place to the second. They may overlap.
moveBytes# :: Bytes# -> Int# -> Bytes# -> Int# -> Int# -> State# s -> State# s
moveBytes# source from target to count s = if to <# from then go 0# count 1# s else go (count -# 1#) -1# -1# s
  where
    go i end step t
      | i ==# end = t
      | True = case read8# source (from +# i) t of (# u, byte #) -> go (i +# step) end step (write8# target (to +# i) byte u)
{-# NOINLINE moveBytes# #-}

-- | Takes the size, the start, the end and the value.
fillItems# :: Bytes# -> Int# -> Int# -> Int# -> Int# -> State# s -> State# s
fillItems# bytes size start end value s = go (start *# size) s
  where
    go i t = if i <# end *# size then go (i +# 1#) (write8# bytes i (byteOf value (andInt# i (size -# 1#))) t) else t
{-# NOINLINE fillItems# #-}

byteOf :: Int# -> Int# -> Int#
byteOf value i = andInt# (shiftRight# value (8# *# i)) 255#

-- | -1, 0 or 1, as so many bytes at the first place are to those at the second.
compareBytes# :: Bytes# -> Int# -> Bytes# -> Int# -> Int# -> Int#
compareBytes# first from second to count = go 0#
  where
    go i
      | i ==# count = 0#
      | True = case index8# first (from +# i) -# index8# second (to +# i) of
          0# -> go (i +# 1#)
          difference -> if difference <# 0# then -1# else 1#
{-# NOINLINE compareBytes# #-}

holds :: Bytes# -> Int# -> Int# -> Int# -> Bool
holds bytes size i value = go 0#
  where go k = if k ==# size then True else index8# bytes (i *# size +# k) ==# byteOf value k && go (k +# 1#)

-- | Each takes the size, the start, the end and the value. The first two give an index, or -1.
findItem#, findLastItem#, countItem# :: Bytes# -> Int# -> Int# -> Int# -> Int# -> Int#
findItem# bytes size start end value = go start
  where go i = if i ==# end then -1# else if holds bytes size i value then i else go (i +# 1#)
findLastItem# bytes size start end value = go (end -# 1#)
  where go i = if i <# start then -1# else if holds bytes size i value then i else go (i -# 1#)
countItem# bytes size start end value = go start 0#
  where go i found = if i ==# end then found else go (i +# 1#) (if holds bytes size i value then found +# 1# else found)
{-# NOINLINE findItem# #-}
{-# NOINLINE findLastItem# #-}
{-# NOINLINE countItem# #-}

-- | Where so many bytes of a pattern first stand between a start and an end, or -1.
findBytes# :: Bytes# -> Int# -> Int# -> Bytes# -> Int# -> Int# -> Int#
findBytes# bytes start end wanted from count = go start
  where go i = if end <# i +# count then -1# else if compareBytes# bytes i wanted from count ==# 0# then i else go (i +# 1#)
{-# NOINLINE findBytes# #-}

-- | Where the valid UTF-8 from a start stops, at the end or before it.
skipUtf8# :: Bytes# -> Int# -> Int# -> Int#
skipUtf8# bytes start end = go start
  where
    go i = if i ==# end then i else case index8# bytes i of
      first | first <# 0x80# -> go (i +# 1#)
            | first <# 0xC2# -> i
            | first <# 0xE0# -> continued i 2# 0x80# 0xBF#
            | first <# 0xF0# -> continued i 3# (if first ==# 0xE0# then 0xA0# else 0x80#) (if first ==# 0xED# then 0x9F# else 0xBF#)
            | first <# 0xF5# -> continued i 4# (if first ==# 0xF0# then 0x90# else 0x80#) (if first ==# 0xF4# then 0x8F# else 0xBF#)
            | True -> i
    continued i size low high
      | i +# size <=# end && low <=# index8# bytes (i +# 1#) && index8# bytes (i +# 1#) <=# high
          && countCharacters# bytes (i +# 1#) (i +# size) ==# 0# = go (i +# size)
      | True = i
{-# NOINLINE skipUtf8# #-}

continues :: Bytes# -> Int# -> Bool
continues bytes i = andInt# (index8# bytes i) 0xC0# ==# 0x80#

-- | How many characters of UTF-8 begin between a start and an end.
countCharacters# :: Bytes# -> Int# -> Int# -> Int#
countCharacters# bytes start end = go start 0#
  where go i found = if i ==# end then found else go (i +# 1#) (if continues bytes i then found else found +# 1#)
{-# NOINLINE countCharacters# #-}

-- | Where the character after so many begins, or else the end.
skipCharacters# :: Bytes# -> Int# -> Int# -> Int# -> Int#
skipCharacters# bytes start end count = go start count
  where
    go i left
      | i ==# end = i
      | continues bytes i = go (i +# 1#) left
      | True = if left <=# 0# then i else go (i +# 1#) (left -# 1#)
{-# NOINLINE skipCharacters# #-}
