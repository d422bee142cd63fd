-- | What byte strings and texts share: each is a stretch of a frozen array. Sizes and positions here count bytes.
module Keen.Packed where

import qualified Data.List as List
import Keen.Bytes
import Keen.Packed.Prelude
import Keen.Pinned

-- | An array, a start and an end.
data Span = Span !ByteArray !Int !Int

-- | A span that is yet to be filled, and to become an @s@.
data Room s = Room !ByteArray !Int !Int

-- | An item and the position beyond it, or else a position with a state.
data Step a = Step !a !Int

class Packed s where
  open :: s -> Span
  close :: ByteArray -> Int -> Int -> s
  reserve :: Int -> ST t (Room s)

  -- | Says that the room is not needed from this position on.
  release :: Room s -> Int -> ST t ()

  reserve n = newBytes n >>= \array -> return (Room array 0 n)
  release _ _ = return ()

nothing :: Packed s => s
nothing = close noBytes 0 0

size :: Packed s => s -> Int
size (open -> Span _ i j) = j - i

takeBytes, dropBytes :: Packed s => Int -> s -> s
takeBytes n (open -> Span a i _) = close a i (i + n)
dropBytes n (open -> Span a i j) = close a (i + n) j

-- | The parts before and after a position of the array.
cutAt :: Packed s => Int -> s -> (s, s)
cutAt k (open -> Span a i j) = let { !front = close a i k; !back = close a k j } in (front, back)
{-# INLINE cutAt #-}

-- | What has been put in a room, up to a position. It does not keep a large array that is mostly empty.
settle :: Packed s => Room s -> Int -> ST t s
settle room@(Room array start end) k
  | isShared (end - start) || 2 * (k - start) > end - start = release room k >> freezeBytes array >>= \a -> return $! close a start k
  | otherwise = copyOut array start k

copyOut :: Packed s => ByteArray -> Int -> Int -> ST t s
copyOut a i j = reserve (j - i) >>= \room@(Room target k _) -> moveBytes a i target k (j - i) >> filled room

filled :: Packed s => Room s -> ST t s
filled (Room array start end) = freezeBytes array >>= \a -> return $! close a start end

-- | A room of twice the size or more, with what the old one has up to a position, and where that ends in the new one.
enlarge :: Packed s => Room s -> Int -> ST t (Step (Room s))
enlarge old@(Room array start end) k = do
  release old start
  new@(Room target to _) <- reserve (2 * (end - start) + 16)
  moveBytes array start target to (k - start)
  return (Step new (to + k - start))
{-# NOINLINE enlarge #-}

-- | So many bytes, which an action writes at a position of an array.
written :: Packed s => Int -> (ByteArray -> Int -> ST Thread ()) -> s
written n fill = runThread (reserve n >>= \room@(Room array start _) -> fill array start >> filled room)
{-# INLINE written #-}

-- | Gives the position after it.
putSequence :: Packed s => ByteArray -> Int -> s -> ST t Int
putSequence target k (open -> Span a i j) = (k + j - i) <$ moveBytes a i target k (j - i)

-- | The items of an unfolding, with its last seed. It takes the most bytes of an item, the way to write one, and a guess
-- at the size.
unfoldWith :: Packed s => Int -> (ByteArray -> Int -> a -> ST Thread Int) -> Int -> (seed -> Maybe (a, seed)) -> seed -> (s, seed)
unfoldWith widest put guess next first = runThread (reserve (guess + widest) >>= \room@(Room _ start _) -> go room start first)
  where
    go room@(Room array _ end) !k seed
      | k + widest > end = enlarge room k >>= \(Step larger to) -> go larger to seed
      | otherwise = case next seed of
          Just (x, later) -> put array k x >>= \to -> go room to later
          Nothing -> settle room k >>= \result -> return (result, seed)
{-# INLINE unfoldWith #-}

copyOf :: (Packed s, Packed t) => s -> t
copyOf (open -> Span a i j) = runThread (copyOut a i j)

appendBytes :: Packed s => s -> s -> s
appendBytes xs ys
  | size xs == 0 = ys
  | size ys == 0 = xs
  | otherwise = written (size xs + size ys) $ \array k -> putSequence array k xs >>= \to -> void (putSequence array to ys)

-- | The pieces, with a separator between each two.
joinBytes :: Packed s => s -> [s] -> s
joinBytes _ [] = nothing
joinBytes _ [only] = only
joinBytes between (first : others) = written total $ \array k -> putSequence array k first >>= go array others
  where
    total = List.foldl' (\n piece -> n + size between + size piece) (size first) others
    go _ [] !_ = return ()
    go array (piece : rest) k = separate array k >>= \to -> putSequence array to piece >>= go array rest
    separate array k = case open between of
      Span a i j | j == i -> return k
                 | j == i + 1 -> (k + 1) <$ writeByte array k (byteAt a i)
                 | otherwise -> putSequence array k between

repeatBytes :: Packed s => Int -> s -> s
repeatBytes count piece
  | count <= 0 || size piece == 0 = nothing
  | count > maxBound `quot` size piece = errorText "the size of a repeated sequence overflows"#
  | otherwise = written total $ \array start ->
      let double done = when (done < total) (moveBytes array start array (start + done) (min done (total - done)) >> double (2 * done))
       in putSequence array start piece >> double (size piece)
  where total = count * size piece

equalBytes, startsWith, endsWith :: Packed s => s -> s -> Bool
equalBytes xs ys = size xs == size ys && xs `startsWith` ys
startsWith (open -> Span a i j) (open -> Span b k l) = l - k <= j - i && compareBytes a i b k (l - k) == 0
endsWith xs ys = size ys <= size xs && dropBytes (size xs - size ys) xs `startsWith` ys

compareSequences :: Packed s => s -> s -> Ordering
compareSequences (open -> Span a i j) (open -> Span b k l)
  | i < j && k < l && byteAt a i /= byteAt b k = compare (byteAt a i) (byteAt b k)
  | otherwise = case compareBytes a i b k (min (j - i) (l - k)) of
      0 -> compare (j - i) (l - k)
      order -> compare order 0

-- | The part before the first occurrence of a pattern, and the rest.
breakBytes :: Packed s => s -> s -> (s, s)
breakBytes (open -> Span b k l) xs@(open -> Span a i j) = case findBytes a i j b k (l - k) of
  found -> cutAt (if found < 0 then j else found) xs

-- | Takes the name of a module, an index and a length.
badIndex :: String -> Int -> Int -> a
badIndex home n count
  | n < 0 = error (home <> ".index: negative index: " <> show n)
  | otherwise = error (home <> ".index: index too large: " <> show n <> ", length = " <> show count)
{-# NOINLINE badIndex #-}
