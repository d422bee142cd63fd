-- | The ways to make a vector that are not streams.
module Keen.Vector.Building where

import Control.Monad (foldM)
import Keen.Primitive.Plain (checkedSize)
import Keen.Routines.Streams
import Keen.ST (Thread, runThread)
import Keen.Types (ST)
import Keen.Vector.Class
import qualified Keen.Vector.MVector as M
import Keen.Vector.Stream
import Prelude

-- | The stream of a vector, with no gaps. One that may have any is stored after all.
dense :: forall v a. Vector v a => v a -> Stream a
dense v = case streamVector v of s@(Stream _ isFull _) -> if isFull then s else elementsOf (storeStream s :: v a)
{-# INLINE dense #-}

convert :: (Vector v a, Vector w a) => v a -> w a
convert v = storeStream (streamVector v)
{-# INLINE convert #-}

thawed :: Vector v a => v a -> ST s (Mutable v s a)
thawed v = M.basicUnsafeNew (basicLength v) >>= \new -> new <$ basicUnsafeCopy new v

-- | A copy that an action has changed.
changed :: Vector v a => v a -> (Mutable v Thread a -> ST Thread ()) -> v a
changed v change = runThread (thawed v >>= \copy -> change copy >> basicUnsafeFreeze copy)
{-# INLINE changed #-}

-- | Copies a vector to an index, and gives the index after it.
put :: Vector v a => Mutable v s a -> Int -> v a -> ST s Int
put out i v = (i + basicLength v) <$ basicUnsafeCopy (M.basicUnsafeSlice i (basicLength v) out) v

-- | The same vector or a larger copy, with room for so many elements.
withRoom :: M.MVector v a => Int -> v s a -> ST s (v s a)
withRoom n out = if n <= M.basicLength out then return out else M.basicUnsafeGrow out (max n 8)
{-# INLINE withRoom #-}

unfolded :: Vector v a => (seed -> Maybe (a, seed)) -> seed -> v a
unfolded next first = runThread (M.basicUnsafeNew 4 >>= \out -> go out 0 first)
  where
    go !out !i seed = case next seed of
      Just (x, later) -> withRoom (i + 1) out >>= \room -> M.basicUnsafeWrite room i x >> go room (i + 1) later
      Nothing -> basicUnsafeFreeze (M.basicUnsafeSlice 0 i out)
{-# INLINE unfolded #-}

unfoldedUpTo :: Vector v a => Int -> (seed -> Maybe (a, seed)) -> seed -> v a
unfoldedUpTo most next first = built (max 0 most) $ \out ->
  let go !i seed | i < most, Just (x, later) <- next seed = M.basicUnsafeWrite out i x >> go (i + 1) later
                 | otherwise = return i
   in go 0 first
{-# INLINE unfoldedUpTo #-}

-- | The vectors of a stream, joined.
flattened :: Vector v a => Stream (v a) -> v a
flattened s = runThread $ M.basicUnsafeNew 0 >>= \first ->
  let step _ v (Counted i out) next = withRoom (i + basicLength v) out >>= \room -> put room i v >>= \k -> next (Counted k room)
   in walk step (\_ (Counted i out) -> basicUnsafeFreeze (M.basicUnsafeSlice 0 i out)) (Counted 0 first) s
{-# INLINE flattened #-}

-- | So many elements, from a list of them that has the last first.
fromReversed :: Vector v a => Int -> [a] -> v a
fromReversed n reversedList = built n $ \out ->
  let go !i (x : xs) = M.basicUnsafeWrite out i x >> go (i - 1) xs
      go _ [] = return n
   in go (n - 1) reversedList

joined :: Vector v a => [v a] -> v a
joined vs = built (sum (map basicLength vs)) (\out -> foldM (put out) 0 vs)

-- | The results of actions so far, the last first: a few in a list, with their number, and the others packed. A monad may
-- go on from one point twice, so they cannot be written in place.
data Pile v a = Pile !Int [a] [v a]

piled :: forall v a r. Vector v a => a -> Pile v a -> (Pile v a -> r) -> r
piled x (Pile n xs packs) next
  | n < 256 = elemseq (undefined :: v a) x (next (Pile (n + 1) (x : xs) packs))
  | otherwise = let !pack = fromReversed (n + 1) (x : xs) in next (Pile 0 [] (pack : packs))
{-# INLINE piled #-}

fromPile :: Vector v a => Pile v a -> v a
fromPile (Pile n xs packs) = if null packs then fromReversed n xs else joined (reverse (fromReversed n xs : packs))

-- | The results of the actions of a stream. Each may give an element.
collected :: (Monad m, Vector v a) => Stream (m (Maybe a)) -> m (v a)
collected s = walk step (\_ pile -> return (fromPile pile)) (Pile 0 [] []) s
  where step _ action !pile next = action >>= \result -> case result of { Just x -> piled x pile next; Nothing -> next pile }
{-# INLINE collected #-}

unfoldedM :: (Monad m, Vector v a) => Int -> (seed -> m (Maybe (a, seed))) -> seed -> m (v a)
unfoldedM most next = go 0 (Pile 0 [] [])
  where
    go !n !pile seed = (if n < most then next seed else return Nothing) >>= \result -> case result of
      Just (x, later) -> piled x pile (\higher -> go (n + 1) higher later)
      Nothing -> return (fromPile pile)

-- | So many elements, each made from a slice of those that are done. It takes the index and the slice's start for a count.
constructed :: Vector v a => Int -> (Int -> Int) -> (Int -> Int) -> (v a -> a) -> v a
constructed n index start f = built (checkedSize n) $ \out -> (n <$) $ M.below n $ \count ->
  basicUnsafeFreeze (M.basicUnsafeSlice (start count) count out) >>= \done -> M.basicUnsafeWrite out (index count) (f done)
{-# INLINE constructed #-}

-- | The elements that go left and those that go right, in order.
separated :: (Vector v b, Vector v c) => (a -> Either b c) -> Stream a -> (v b, v c)
separated side s@(Stream n _ _) = runThread $ do
  lefts <- M.basicUnsafeNew n
  rights <- M.basicUnsafeNew n
  let step i x !k next = case side x of
        Left y -> M.basicUnsafeWrite lefts k y >> next (k + 1)
        Right z -> M.basicUnsafeWrite rights (i - k) z >> next k
      end count !k = (,) <$> basicUnsafeFreeze (M.basicUnsafeSlice 0 k lefts) <*> basicUnsafeFreeze (M.basicUnsafeSlice 0 (count - k) rights)
  walk step end 0 s
{-# INLINE separated #-}

-- | Combines each value of a stream with the element at its index, which first passes through a check.
accumulated :: Vector v a => (Int -> Int -> Int) -> (a -> b -> a) -> v a -> ((Int -> b -> ST Thread ()) -> ST Thread ()) -> v a
accumulated check f v each = changed v $ \out -> each $ \i y ->
  let !k = check (M.basicLength out) i in M.basicUnsafeRead out k >>= \x -> M.basicUnsafeWrite out k (f x y)
{-# INLINE accumulated #-}

unchecked :: Int -> Int -> Int
unchecked _ i = i

accumulatedStream :: Vector v a => (Int -> Int -> Int) -> (a -> b -> a) -> v a -> Stream (Int, b) -> v a
accumulatedStream check f v !s = accumulated check f v (\apply -> eachM (\_ (i, y) -> apply i y) s)
{-# INLINE accumulatedStream #-}

-- | How many numbers there are from one to another.
rangeSize :: Int -> Int -> Int
rangeSize low high
  | high < low = 0
  | high - low + 1 > 0 = high - low + 1
  | otherwise = error "Data.Vector.enumFromTo: vector too large"
