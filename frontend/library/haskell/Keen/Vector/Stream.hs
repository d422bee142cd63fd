-- | The elements of a vector that need not exist, and the loops over them.
--
-- A stream has no state, so once its makers are inlined a loop over it is one plain loop over an index.
module Keen.Vector.Stream where

import Keen.ST (Thread, runThread)
import Keen.Types (ST)
import Keen.Vector.Class
import qualified Keen.Vector.MVector as M
import Prelude

-- | A number of places, whether each has an element, and what is at a place. Nothing asks for a place twice.
data Stream a = Stream !Int !Bool (Int -> Maybe a)

elementsOf :: Vector v a => v a -> Stream a
elementsOf !v = Stream (basicLength v) True (\i -> case basicUnsafeIndexM v i of Box x -> Just x)
{-# INLINE elementsOf #-}

generated :: Int -> (Int -> a) -> Stream a
generated n f = Stream (max 0 n) True (\i -> Just (f i))
{-# INLINE generated #-}

mapped :: (a -> b) -> Stream a -> Stream b
mapped f (Stream n isFull at) = Stream n isFull (\i -> case at i of { Just x -> Just (f x); Nothing -> Nothing })
{-# INLINE mapped #-}

sifted :: (a -> Maybe b) -> Stream a -> Stream b
sifted f (Stream n _ at) = Stream n False (\i -> at i >>= f)
{-# INLINE sifted #-}

-- | Like 'mapped', but it fetches at once.
fetched :: (a -> Box b) -> Stream a -> Stream b
fetched f (Stream n isFull at) = Stream n isFull (\i -> at i >>= \x -> case f x of Box y -> Just y)
{-# INLINE fetched #-}

reversed :: Stream a -> Stream a
reversed (Stream n isFull at) = Stream n isFull (\i -> at (n - 1 - i))
{-# INLINE reversed #-}

-- These two need streams with no gaps.

numbered :: (Int -> a -> b) -> Stream a -> Stream b
numbered f (Stream n _ at) = Stream n True (\i -> case at i of { Just x -> Just (f i x); Nothing -> Nothing })
{-# INLINE numbered #-}

zipped :: Stream (a -> b) -> Stream a -> Stream b
zipped (Stream m _ first) (Stream n _ second) = Stream (min m n) True $ \i -> case first i of
  Just f | Just x <- second i -> Just (f x)
  _ -> Nothing
{-# INLINE zipped #-}

-- | The loop. The step takes an element's index, the element, the state, and the way to go on. The end takes the number of
-- elements and the state.
walk :: (Int -> a -> state -> (state -> r) -> r) -> (Int -> state -> r) -> state -> Stream a -> r
walk step end initial (Stream n isFull at) = go initial 0 0
  where
    go state !i !count
      | i < n, !j <- i + 1 = case at i of
          Just x -> step (if isFull then i else count) x state (\next -> go next j (if isFull then 0 else count + 1))
          Nothing -> go state j count
      | otherwise = end (if isFull then i else count) state
{-# INLINE walk #-}

foldRight :: (Int -> a -> b -> b) -> b -> Stream a -> b
foldRight f z s = walk (\i x _ next -> f i x (next ())) (\_ _ -> z) () s
{-# INLINE foldRight #-}

foldLeft :: (b -> Int -> a -> b) -> b -> Stream a -> b
foldLeft f z s = walk (\i x !total next -> next (f total i x)) (\_ total -> total) z s
{-# INLINE foldLeft #-}

foldLeftM :: Monad m => (b -> Int -> a -> m b) -> b -> Stream a -> m b
foldLeftM f z s = walk (\i x !total next -> f total i x >>= next) (\_ !total -> return total) z s
{-# INLINE foldLeftM #-}

lazyFoldM :: Monad m => (b -> Int -> a -> m b) -> b -> Stream a -> m b
lazyFoldM f z s = walk (\i x (Box total) next -> f total i x >>= next . Box) (\_ (Box total) -> return total) (Box z) s
{-# INLINE lazyFoldM #-}

eachM :: Monad m => (Int -> a -> m b) -> Stream a -> m ()
eachM f s = walk (\i x _ next -> f i x >> next ()) (\_ _ -> return ()) () s
{-# INLINE eachM #-}

emptyFailure :: String -> a
emptyFailure name = error ("Data.Vector." ++ name ++ ": empty vector")
{-# NOINLINE emptyFailure #-}

data Found a = Unfound | Found !Int !a

-- | A strict left fold from the first element. It takes the name to blame if there is none.
foldLeft1 :: String -> (a -> a -> a) -> Stream a -> a
foldLeft1 name f s = walk step (\_ found -> case found of { Found _ total -> total; Unfound -> emptyFailure name }) Unfound s
  where step _ x found next = case found of { Found _ total -> next $! Found 0 (f total x); Unfound -> next $! Found 0 x }
{-# INLINE foldLeft1 #-}

-- | The index of the element that none after it displaces.
bestIndex :: String -> (a -> a -> Bool) -> Stream a -> Int
bestIndex name yields s = walk step (\_ found -> case found of { Found k _ -> k; Unfound -> emptyFailure name }) Unfound s
  where step i x found next = case found of { Found k best | not (yields best x) -> next $! Found k best; _ -> next $! Found i x }
{-# INLINE bestIndex #-}

-- | A count, with something that is not evaluated.
data Counted a = Counted !Int a

-- | A vector of at most so many elements. The action writes them, and says how many there are.
built :: Vector v a => Int -> (Mutable v Thread a -> ST Thread Int) -> v a
built most fill = runThread $ M.basicUnsafeNew most >>= \out -> fill out >>= \count -> basicUnsafeFreeze (M.basicUnsafeSlice 0 count out)
{-# INLINE built #-}

stored :: Vector v a => Stream a -> v a
stored s@(Stream n _ _) = built n (\out -> walk (\i x _ next -> M.basicUnsafeWrite out i x >> next ()) (\count _ -> return count) () s)
{-# INLINE stored #-}

-- | Which values of an accumulator a scan keeps.
data Scan = Before | After | Both

-- | The first argument is 'seq', or else leaves the accumulator lazy.
scanned :: Vector v b => (b -> ST Thread Int -> ST Thread Int) -> Scan -> (Int -> b -> a -> b) -> b -> Stream a -> v b
scanned force kept f z s@(Stream n _ _) = built (n + extra) $ \out ->
  let step i x (Box before) next = let after = f i before x in case kept of
        After -> force after (M.basicUnsafeWrite out i after >> next (Box after))
        _ -> M.basicUnsafeWrite out i before >> force after (next (Box after))
      end count (Box final) = if extra == 0 then return count else (count + 1) <$ M.basicUnsafeWrite out count final
   in force z (walk step end (Box z) s)
  where extra = case kept of { Both -> 1; _ -> 0 }
{-# INLINE scanned #-}

lazily :: a -> b -> b
lazily _ y = y

equalBy :: (Vector v a, Vector v b) => (a -> b -> Bool) -> v a -> v b -> Bool
equalBy equal u v = basicLength u == basicLength v && foldRight (const (&&)) True (mapped equal (elementsOf u) `zipped` elementsOf v)

orderBy :: (Vector v a, Vector v b) => (a -> b -> Ordering) -> v a -> v b -> Ordering
orderBy order u v = foldRight (const (<>)) (compare (basicLength u) (basicLength v)) (mapped order (elementsOf u) `zipped` elementsOf v)
