-- | Moving a block between an array of bytes and a handle.
--
-- Each function that is not inlined is a /routine/: compiled code calls the runtime in its place. Its body is the
-- model that the interpreter runs and the analyses read, and the two must agree.
module Keen.Routines.Blocks where

import Keen.Prim
import Keen.Services

type World = State# RealWorld

-- | Takes a handle, an array, the index of an item in it and a number of items. It answers as the service does.
type Transfer = Int# -> Bytes# -> Int# -> Int# -> World -> (# World, Int# #)

putChars#, putText#, putBytes#, contentsChars#, getCharsOfLine#, getText#, getTextOfLine#, getBytes#,
  getBytesOfLine# :: Transfer
putChars# handle block start count s = send askPutChars read32# handle block start count s
putText# handle block start count s = send askPutText read8# handle block start count s
putBytes# handle block start count s = send askPutBytes read8# handle block start count s
contentsChars# handle block start count s = receive askContentsChars write32# handle block start count s
getCharsOfLine# handle block start count s = receive askGetCharsOfLine write32# handle block start count s
getText# handle block start count s = receive askGetText write8# handle block start count s
getTextOfLine# handle block start count s = receive askGetTextOfLine write8# handle block start count s
getBytes# handle block start count s = receive askGetBytes write8# handle block start count s
getBytesOfLine# handle block start count s = receive askGetBytesOfLine write8# handle block start count s
{-# NOINLINE putChars# #-}
{-# NOINLINE putText# #-}
{-# NOINLINE putBytes# #-}
{-# NOINLINE contentsChars# #-}
{-# NOINLINE getCharsOfLine# #-}
{-# NOINLINE getText# #-}
{-# NOINLINE getTextOfLine# #-}
{-# NOINLINE getBytes# #-}
{-# NOINLINE getBytesOfLine# #-}

send :: Service -> (Bytes# -> Int# -> World -> (# World, Int# #)) -> Transfer
send service fetch handle block start count s = case askClearText 0# 0# s of (# t, _ #) -> go start t
  where
    go i t
      | i <# start +# count = case fetch block i t of (# u, item #) -> case askPushText item 0# u of (# v, _ #) -> go (i +# 1#) v
      | True = service handle 0# t
{-# INLINE send #-}

receive :: Service -> (Bytes# -> Int# -> Int# -> World -> World) -> Transfer
receive service store handle block start room s = case service handle room s of (# t, count #) -> go count 0# t
  where
    go count i t
      | i <# count = case askTextAt i 0# t of (# u, item #) -> go count (i +# 1#) (store block (start +# i) item u)
      | True = (# t, count #)
{-# INLINE receive #-}

-- | Stores a handle's number in an array. The runtime may close the handle once nothing refers to the array.
lease# :: Int# -> Bytes# -> World -> World
lease# handle key s = write64# key 0# handle s
{-# NOINLINE lease# #-}
