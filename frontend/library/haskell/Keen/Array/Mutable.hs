-- | Mutable arrays, in 'ST' and in 'IO'.
module Keen.Array.Mutable where

import Control.Monad.ST (RealWorld, ST, runST, stToIO)
import Data.Ix
import Keen.Array.Building
import Keen.Array.Immutable
import Keen.Array.Storage
import Keen.Array.Unboxed
import Keen.Ix (safeIndex)
import Prelude

newtype STArray s i e = STArray (Array i e)

newtype STUArray s i e = MutableUArray (UArray i e)

newtype IOArray i e = IOArray (STArray RealWorld i e) deriving (Eq)

newtype IOUArray i e = IOUArray (STUArray RealWorld i e) deriving (Eq)

class Monad m => MArray a e m where
  getBounds :: Ix i => a i e -> m (i, i)
  getNumElements :: Ix i => a i e -> m Int
  newArray :: Ix i => (i, i) -> e -> m (a i e)
  newArray_, unsafeNewArray_ :: Ix i => (i, i) -> m (a i e)
  unsafeRead :: Ix i => a i e -> Int -> m e
  unsafeWrite :: Ix i => a i e -> Int -> e -> m ()
  newArray limits x = do
    table <- unsafeNewArray_ limits
    forOffsets (safeRangeSize limits) (\i -> unsafeWrite table i x)
    return table
  newArray_ limits = newArray limits unset
  unsafeNewArray_ limits = newArray limits unset

  -- | The contents as an immutable array of the same layout, if it is one of the library's.
  release :: Sharing -> a i e -> m (Maybe (Stored i e))
  release _ _ = return Nothing

unset :: e
unset = errorWithoutStackTrace "MArray: undefined array element"

data Sharing = Copied | Shared

sealed :: Layout a e => Sharing -> a i e -> ST s (a i e)
sealed Copied table = copy table >>= seal
sealed Shared table = seal table

instance Eq (STArray s i e) where
  STArray a == STArray b = sameBoxed a b

instance Eq (STUArray s i e) where
  MutableUArray a == MutableUArray b = samePacked a b

instance MArray (STArray s) e (ST s) where
  getBounds (STArray table) = return $! unsafeBounds table
  getNumElements (STArray table) = return $! count table
  newArray limits x = STArray <$> filled limits x
  {-# INLINE newArray #-}
  unsafeRead (STArray table) = peek table
  unsafeWrite (STArray table) = poke table
  release sharing (STArray table) = Just . Boxed <$> sealed sharing table

instance {-# OVERLAPPABLE #-} Unboxed e => MArray (STUArray s) e (ST s) where
  getBounds (MutableUArray table) = return $! unsafeBounds table
  getNumElements (MutableUArray table) = return $! count table
  newArray limits x = MutableUArray <$> filled limits x
  {-# INLINE newArray #-}
  newArray_ limits = MutableUArray <$> blank limits
  {-# INLINE newArray_ #-}
  unsafeNewArray_ = newArray_
  unsafeRead (MutableUArray table) = peek table
  unsafeWrite (MutableUArray table) = poke table
  release sharing (MutableUArray table) = Just . Packed <$> sealed sharing table

instance MArray IOArray e IO where
  getBounds (IOArray table) = stToIO (getBounds table)
  getNumElements (IOArray table) = stToIO (getNumElements table)
  newArray limits x = stToIO (IOArray <$> newArray limits x)
  {-# INLINE newArray #-}
  unsafeRead (IOArray table) i = stToIO (unsafeRead table i)
  unsafeWrite (IOArray table) i x = stToIO (unsafeWrite table i x)
  release sharing (IOArray table) = stToIO (release sharing table)

instance {-# OVERLAPPABLE #-} Unboxed e => MArray IOUArray e IO where
  getBounds (IOUArray table) = stToIO (getBounds table)
  getNumElements (IOUArray table) = stToIO (getNumElements table)
  newArray limits x = stToIO (IOUArray <$> newArray limits x)
  {-# INLINE newArray #-}
  newArray_ limits = stToIO (IOUArray <$> newArray_ limits)
  {-# INLINE newArray_ #-}
  unsafeNewArray_ = newArray_
  unsafeRead (IOUArray table) i = stToIO (unsafeRead table i)
  unsafeWrite (IOUArray table) i x = stToIO (unsafeWrite table i x)
  release sharing (IOUArray table) = stToIO (release sharing table)

getOffset :: (MArray a e m, Ix i) => a i e -> i -> m Int
getOffset table i = do
  limits <- getBounds table
  n <- getNumElements table
  return $! safeIndex limits n i
{-# INLINE getOffset #-}

readArray :: (MArray a e m, Ix i) => a i e -> i -> m e
readArray table i = getOffset table i >>= unsafeRead table
{-# INLINE readArray #-}

writeArray :: (MArray a e m, Ix i) => a i e -> i -> e -> m ()
writeArray table i x = getOffset table i >>= \offset -> unsafeWrite table offset x
{-# INLINE writeArray #-}

newListArray :: (MArray a e m, Ix i) => (i, i) -> [e] -> m (a i e)
newListArray limits xs = do
  table <- newArray_ limits
  forOffsetsWith (safeRangeSize limits) xs (unsafeWrite table)
  return table

newGenArray :: (MArray a e m, Ix i) => (i, i) -> (i -> m e) -> m (a i e)
newGenArray limits f = do
  table <- unsafeNewArray_ limits
  forOffsetsWith (safeRangeSize limits) (range limits) (\offset i -> f i >>= unsafeWrite table offset)
  return table

modifyArray, modifyArray' :: (MArray a e m, Ix i) => a i e -> i -> (e -> e) -> m ()
modifyArray table i f = getOffset table i >>= \offset -> unsafeRead table offset >>= unsafeWrite table offset . f
modifyArray' table i f = getOffset table i >>= \offset -> unsafeRead table offset >>= \x -> unsafeWrite table offset $! f x
{-# INLINE modifyArray #-}
{-# INLINE modifyArray' #-}

foldlMArrayM' :: (MArray a e m, Ix i) => (b -> e -> m b) -> b -> a i e -> m b
foldlMArrayM' f start table = getNumElements table >>= \n ->
  let go !total i = if i < n then unsafeRead table i >>= f total >>= \next -> go next (i + 1) else return total
   in go start 0

foldrMArrayM' :: (MArray a e m, Ix i) => (e -> b -> m b) -> b -> a i e -> m b
foldrMArrayM' f end table = getNumElements table >>= go end
  where
    go !total n = if n == 0 then return total else unsafeRead table (n - 1) >>= (`f` total) >>= \next -> go next (n - 1)

foldlMArray' :: (MArray a e m, Ix i) => (b -> e -> b) -> b -> a i e -> m b
foldlMArray' f = foldlMArrayM' (\total x -> return (f total x))

foldrMArray' :: (MArray a e m, Ix i) => (e -> b -> b) -> b -> a i e -> m b
foldrMArray' f = foldrMArrayM' (\x total -> return (f x total))

mapMArrayM_ :: (MArray a e m, Ix i) => (e -> m b) -> a i e -> m ()
mapMArrayM_ f = foldlMArrayM' (\() x -> f x >> return ()) ()

forMArrayM_ :: (MArray a e m, Ix i) => a i e -> (e -> m b) -> m ()
forMArrayM_ = flip mapMArrayM_

getElems :: (MArray a e m, Ix i) => a i e -> m [e]
getElems = foldrMArray' (:) []

getAssocs :: (MArray a e m, Ix i) => a i e -> m [(i, e)]
getAssocs table = zip . range <$> getBounds table <*> getElems table

mapArray :: (MArray a x m, MArray a e m, Ix i) => (x -> e) -> a i x -> m (a i e)
mapArray f table = do
  new <- getBounds table >>= newArray_
  n <- getNumElements table
  forOffsets n (\i -> unsafeRead table i >>= unsafeWrite new i . f)
  return new

mapIndices :: (MArray a e m, Ix i, Ix j) => (i, i) -> (i -> j) -> a j e -> m (a i e)
mapIndices limits f table = do
  new <- newArray_ limits
  mapM_ (\i -> readArray table (f i) >>= writeArray new i) (range limits)
  return new

freeze, unsafeFreeze :: (Ix i, MArray a e m, IArray b e) => a i e -> m (b i e)
freeze = freezeWith Copied
unsafeFreeze = freezeWith Shared

freezeWith :: (Ix i, MArray a e m, IArray b e) => Sharing -> a i e -> m (b i e)
freezeWith sharing table = release sharing table >>= \stored -> maybe rebuilt return (stored >>= fromStored)
  where
    rebuilt = getBounds table >>= \limits -> getElems table >>= \xs -> return $! listArray limits xs

-- | Both copy, since the optimiser relies on a sealed array never changing.
thaw, unsafeThaw :: (Ix i, IArray a e, MArray b e m) => a i e -> m (b i e)
thaw table = do
  new <- newArray_ (bounds table)
  forOffsets (numElements table) (\i -> withElement table i (unsafeWrite new i))
  return new
unsafeThaw = thaw

runSTArray :: (forall s. ST s (STArray s i e)) -> Array i e
runSTArray steps = runST (steps >>= \(STArray table) -> seal table)

runSTUArray :: (forall s. ST s (STUArray s i e)) -> UArray i e
runSTUArray steps = runST (steps >>= \(MutableUArray table) -> sealPacked table)

castSTUArray :: STUArray s i a -> ST s (STUArray s i b)
castSTUArray (MutableUArray (UArray low high n bytes)) = return (MutableUArray (UArray low high n bytes))

castIOUArray :: IOUArray i a -> IO (IOUArray i b)
castIOUArray (IOUArray table) = stToIO (IOUArray <$> castSTUArray table)
