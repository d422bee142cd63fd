-- | How arrays are laid out, and the unchecked operations on them.
--
-- An array under construction, and so a mutable array, has the same type as a finished one. 'seal' ends the
-- construction, and only then may the array be read with 'withStored'.
module Keen.Array.Storage where

import Keen.Builtin (Int (I#), ST (..))
import Keen.Prim
import Keen.ST (Thread, runThread)
import Prelude

-- | The bounds, the number of elements, and the elements.
data Array i e = Array !i !i !Int (Array# e)

data UArray i e = UArray !i !i !Int Bytes#

-- | An array of either layout.
data Stored i e = Boxed !(Array i e) | Packed !(UArray i e)

class Layout a e where
  unsafeBounds :: a i e -> (i, i)
  count :: a i e -> Int

  -- | Fetches an element without evaluating it, so that what is built from it does not keep the array alive.
  withStored :: a i e -> Int -> (e -> r) -> r

  -- | A new array of so many elements, which are this value if the layout can leave them undefined.
  allocate :: (i, i) -> Int -> e -> ST s (a i e)

  -- | A new array of so many elements that are all this value.
  allocateFilled :: (i, i) -> Int -> e -> ST s (a i e)

  peek :: a i e -> Int -> ST s e
  poke :: a i e -> Int -> e -> ST s ()
  copy, seal :: a i e -> ST s (a i e)

build :: Layout a e => ST Thread (a i e) -> a i e
build steps = runThread (steps >>= seal)
{-# INLINE build #-}

instance Layout Array e where
  unsafeBounds (Array low high _ _) = (low, high)
  count (Array _ _ n _) = n
  withStored (Array _ _ _ cells) (I# i) use = case indexArray# cells i of (# x #) -> use x
  allocate = allocateFilled
  allocateFilled (low, high) n@(I# length#) x = ST $ \s -> case newArray# length# x s of
    (# t, cells #) -> (# t, Array low high n cells #)
  peek (Array _ _ _ cells) (I# i) = ST (\s -> readArray# cells i s)
  poke (Array _ _ _ cells) (I# i) x = ST $ \s -> case writeArray# cells i x s of t -> (# t, () #)
  copy (Array low high n cells) = ST $ \s -> case copyArray# cells s of
    (# t, new #) -> (# t, Array low high n new #)
  seal (Array low high n cells) = ST $ \s -> case freezeArray# cells s of
    (# t, frozen #) -> (# t, Array low high n frozen #)

sameBoxed :: Array i e -> Array i e -> Bool
sameBoxed (Array _ _ _ a) (Array _ _ _ b) = sameArray# a b

-- | Runs an action for each offset below a count.
forOffsets :: Monad m => Int -> (Int -> m ()) -> m ()
forOffsets !n action = go 0
  where
    go i = if i < n then action i >> go (i + 1) else return ()

-- | Runs an action for each offset below a count with its element of a list, for as long as the list lasts.
forOffsetsWith :: Monad m => Int -> [e] -> (Int -> e -> m ()) -> m ()
forOffsetsWith !n list action = go 0 list
  where
    go i xs
      | i < n, x : rest <- xs = action i x >> go (i + 1) rest
      | otherwise = return ()
