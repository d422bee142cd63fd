-- | Memory that the collector does not move. Small pieces are carved from a shared block, which lives as long as any of
-- them does.
module Keen.Pinned (Piece (..), carve, giveBack, isShared, keeping) where

import Keen.Bytes
import Keen.Prim
import Keen.ST
import Keen.System (finally)
import Keen.Types (ST (..))
import Prelude

-- | An array, and where the piece starts in it.
data Piece = Piece !ByteArray !Int

-- | The current block, and a word that says how much of it is taken.
data Arena s = Arena !(STRef s ByteArray) !ByteArray

arena :: Arena Thread
arena = runThread (Arena <$> newSTRef noBytes <*> newBytes 8)
{-# NOINLINE arena #-}

blockSize :: Int
blockSize = 8160

-- | Whether a piece of this size comes from a shared block.
isShared :: Int -> Bool
isShared size = size <= blockSize `quot` 4

-- | So many bytes, which may hold anything.
carve :: Int -> ST s Piece
carve size = ST (\s -> unST (if isShared size then rethread shared else newPinnedBytes size >>= \own -> return (Piece own 0)) s)
  where
    shared = ST $ \s -> case arena of
      Arena current taken -> (\steps -> unST steps s) $ do
        block <- readSTRef current
        start <- readInt taken 0
        if start + size <= sizeOfBytes block then writeInt taken 0 (start + size) >> return (Piece block start) else do
          fresh <- newPinnedBytes blockSize
          writeSTRef current fresh
          writeInt taken 0 size
          return (Piece fresh 0)
{-# NOINLINE carve #-}

-- | Frees the bytes from a start to an end, if nothing has been carved after them.
giveBack :: ByteArray -> Int -> Int -> ST s ()
giveBack array start end = rethread $ case arena of
  Arena current taken -> do
    block <- readSTRef current
    top <- readInt taken 0
    if top == end && sameBytes block array then writeInt taken 0 start else return ()

-- | Keeps an array alive while an action runs. The handler does so even where the action is known never to return.
keeping :: ByteArray -> IO a -> IO a
keeping !array action = action `finally` stToIO (keepBytes array)
{-# INLINE keeping #-}
