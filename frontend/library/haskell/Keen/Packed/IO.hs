-- | Moving packed sequences to and from handles. Each function takes the name to blame for a failure, and a routine that
-- moves either bytes or the UTF-8 of characters.
module Keen.Packed.IO where

import Keen.Bytes
import Keen.IO (hClose)
import Keen.Packed
import Keen.Packed.Prelude
import Keen.Prim
import Keen.Routines.Blocks
import Keen.Services
import Keen.System

putBlock :: Packed s => Text# -> Transfer -> Handle -> s -> IO ()
putBlock location move handle (open -> Span (ByteArray bytes) i j) =
  when (i < j) (void (transfer move handle bytes i (j - i) >>= checkedOn location handle))
{-# INLINE putBlock #-}

-- | Reads once into the rest of a room. Gives how much there was, which is 0 at the end of the file.
fetch :: Text# -> Transfer -> Handle -> Room s -> Int -> IO Int
fetch location move handle (Room (ByteArray bytes) _ end) k =
  transfer move handle bytes k (end - k) >>= \count -> if count == endOfFile then return 0 else checkedOn location handle count
{-# INLINE fetch #-}

-- | At most so many bytes. It waits only for the first.
getBlock :: Packed s => Text# -> Transfer -> Handle -> Int -> IO s
getBlock location move handle limit =
  stToIO (reserve limit) >>= \room@(Room _ start _) -> fetch location move handle room start >>= stToIO . settle room . (start +)

-- | Makes sure that the rest of a room can take any character.
withSpace :: Packed s => Room s -> Int -> IO (Step (Room s))
withSpace room@(Room _ _ end) k = if end - k < 4 then stToIO (enlarge room k) else return (Step room k)

-- | The rest of the file. It closes the handle.
getRest :: Packed s => Text# -> Transfer -> Handle -> IO s
getRest location move handle@(Handle number _ _) = (`finally` hClose handle) $ do
  -- Only a regular file has a size.
  expected <- request askFileSize number 0
  room@(Room _ start _) <- stToIO (reserve (if expected > 0 then expected + 4 else 0x8000))
  go (Step room start)
  where
    go (Step room k) = fetch location move handle room k >>= \count ->
      if count == 0 then stToIO (settle room k) else withSpace room (k + count) >>= go

getLineWith :: Packed s => Text# -> Transfer -> Handle -> IO s
getLineWith location move handle = stToIO (reserve 120) >>= \room@(Room _ start _) -> go (Step room start)
  where
    go (Step room@(Room array start _) k) = fetch location move handle room k >>= \count -> if
      | count > 0 -> stToIO (readByte array (k + count - 1)) >>= \final ->
          if final == 10 then stToIO (settle room (k + count - 1)) else withSpace room (k + count) >>= go
      | k > start -> stToIO (settle room k)
      | otherwise -> failOn location handle endOfFile
{-# INLINE getLineWith #-}

chunkSize :: Int
chunkSize = 32752

-- | The rest of the file, a block whenever one is needed. It closes the handle at the end.
getLazily :: Packed s => Text# -> Transfer -> Int -> Handle -> IO [s]
getLazily location move limit handle = unsafeInterleaveIO $ getBlock location move handle limit >>= \block ->
  if size block == 0 then [] <$ hClose handle else (block :) <$> getLazily location move limit handle
