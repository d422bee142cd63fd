-- | Streams with a state and effects, which programs use as loops. Vectors themselves fuse by "Keen.Vector.Stream".
module Data.Vector.Fusion.Stream.Monadic (Box (..), SPEC (..), module Data.Vector.Fusion.Stream.Monadic) where

import qualified Data.List as List
import GHC.Types (SPEC (..))
import Keen.Packed.Prelude
import Keen.Vector.Class (Box (..))
import Keen.Vector.Stream (emptyFailure)
import Prelude ()

data Step s a = Yield a s | Skip s | Done

data Stream m a = forall s. Stream (s -> m (Step s a)) s

instance Functor (Step s) where
  fmap f step = case step of { Yield x s -> Yield (f x) s; Skip s -> Skip s; Done -> Done }

instance Monad m => Functor (Stream m) where
  fmap = map

infixr 5 ++

unfoldrM :: Monad m => (s -> m (Maybe (a, s))) -> s -> Stream m a
unfoldrM next = Stream (\s -> maybe Done (uncurry Yield) <$> next s)
{-# INLINE unfoldrM #-}

unfoldr :: Monad m => (s -> Maybe (a, s)) -> s -> Stream m a
unfoldr next = unfoldrM (return . next)
{-# INLINE unfoldr #-}

unfoldrN :: Monad m => Int -> (s -> Maybe (a, s)) -> s -> Stream m a
unfoldrN n next seed = take n (unfoldr next seed)

generateM :: Monad m => Int -> (Int -> m a) -> Stream m a
generateM n f = Stream (\i -> if i < n then (`Yield` (i + 1)) <$> f i else return Done) 0
{-# INLINE generateM #-}

generate :: Monad m => Int -> (Int -> a) -> Stream m a
generate n f = generateM n (return . f)
{-# INLINE generate #-}

replicateM :: Monad m => Int -> m a -> Stream m a
replicateM n action = generateM n (const action)

replicate :: Monad m => Int -> a -> Stream m a
replicate n x = generate n (const x)

empty :: Monad m => Stream m a
empty = fromList []

singleton :: Monad m => a -> Stream m a
singleton x = replicate 1 x

fromList :: Monad m => [a] -> Stream m a
fromList xs = unfoldr List.uncons xs

iterateN :: Monad m => Int -> (a -> a) -> a -> Stream m a
iterateN n f x = take n (fromList (List.iterate' f x))

enumFromStepN :: (Num a, Monad m) => a -> a -> Int -> Stream m a
enumFromStepN x step n = unfoldrN n (\ !y -> Just (y, y + step)) x

enumFromTo :: (Enum a, Monad m) => a -> a -> Stream m a
enumFromTo x y = fromList [x .. y]

enumFromThenTo :: (Enum a, Monad m) => a -> a -> a -> Stream m a
enumFromThenTo x y z = fromList [x, y .. z]

-- | Passes each element through a step with a state of its own.
transformed :: Monad m => (t -> a -> m (Step t b)) -> t -> Stream m a -> Stream m b
transformed f first (Stream next start) = Stream step (start, first)
  where
    step (s, t) = next s >>= \outcome -> case outcome of
      Yield x later -> (\own -> case own of { Yield y u -> Yield y (later, u); Skip u -> Skip (later, u); Done -> Done }) <$> f t x
      Skip later -> return (Skip (later, t))
      Done -> return Done
{-# INLINE transformed #-}

mapMaybeM :: Monad m => (a -> m (Maybe b)) -> Stream m a -> Stream m b
mapMaybeM f = transformed (\() x -> maybe (Skip ()) (`Yield` ()) <$> f x) ()
{-# INLINE mapMaybeM #-}

mapMaybe :: Monad m => (a -> Maybe b) -> Stream m a -> Stream m b
mapMaybe f = mapMaybeM (return . f)

mapM :: Monad m => (a -> m b) -> Stream m a -> Stream m b
mapM f = mapMaybeM (fmap Just . f)

map :: Monad m => (a -> b) -> Stream m a -> Stream m b
map f = mapMaybe (Just . f)

filterM, takeWhileM :: Monad m => (a -> m Bool) -> Stream m a -> Stream m a
filterM keep = mapMaybeM (\x -> (\kept -> if kept then Just x else Nothing) <$> keep x)
takeWhileM passes = transformed (\() x -> (\passed -> if passed then Yield x () else Done) <$> passes x) ()

filter, takeWhile, dropWhile :: Monad m => (a -> Bool) -> Stream m a -> Stream m a
filter keep = filterM (return . keep)
takeWhile passes = takeWhileM (return . passes)
dropWhile passes = transformed (\dropping x -> return (if dropping && passes x then Skip True else Yield x False)) True

indexed :: Monad m => Stream m a -> Stream m (Int, a)
indexed = transformed (\ !i x -> return (Yield (i, x) (i + 1))) 0

postscanl', prescanl' :: Monad m => (a -> b -> a) -> a -> Stream m b -> Stream m a
postscanl' f = transformed (\before x -> let !after = f before x in return (Yield after after))
prescanl' f = transformed (\ !before x -> return (Yield before (f before x)))

scanl' :: Monad m => (a -> b -> a) -> a -> Stream m b -> Stream m a
scanl' f !z s = cons z (postscanl' f z s)

take, drop :: Monad m => Int -> Stream m a -> Stream m a
take n (Stream next start) = Stream step (start, 0)
  where
    step (s, i) = if i >= n then return Done else next s >>= \outcome -> return $ case outcome of
      Yield x later -> Yield x (later, i + 1)
      Skip later -> Skip (later, i)
      Done -> Done
drop = transformed (\left x -> return (if left > 0 then Skip (left - 1) else Yield x 0))

concatMap :: Monad m => (a -> Stream m b) -> Stream m a -> Stream m b
concatMap f (Stream next start) = Stream step (start, Nothing)
  where
    step (s, Nothing) = (\outcome -> case outcome of { Yield x later -> Skip (later, Just (f x)); Skip later -> Skip (later, Nothing); Done -> Done }) <$> next s
    step (s, Just (Stream inner t)) = inner t >>= \outcome -> return $ case outcome of
      Yield y later -> Yield y (s, Just (Stream inner later))
      Skip later -> Skip (s, Just (Stream inner later))
      Done -> Skip (s, Nothing)

flatten :: Monad m => (a -> m s) -> (s -> m (Step s b)) -> Stream m a -> Stream m b
flatten begin next = concatMap (Stream next) . mapM begin

(++) :: Monad m => Stream m a -> Stream m a -> Stream m a
first ++ second = concatMap id (fromList [first, second])

cons :: Monad m => a -> Stream m a -> Stream m a
cons x s = singleton x ++ s

snoc :: Monad m => Stream m a -> a -> Stream m a
snoc s x = s ++ singleton x

zipWithM :: Monad m => (a -> b -> m c) -> Stream m a -> Stream m b -> Stream m c
zipWithM f first (Stream next start) = transformed partner start first
  where
    partner s x = next s >>= \outcome -> case outcome of
      Yield y later -> (`Yield` later) <$> f x y
      Skip later -> partner later x
      Done -> return Done

zipWith :: Monad m => (a -> b -> c) -> Stream m a -> Stream m b -> Stream m c
zipWith f = zipWithM (\x y -> return (f x y))

zip :: Monad m => Stream m a -> Stream m b -> Stream m (a, b)
zip = zipWith (,)

foldlM, foldM, foldlM', foldM' :: Monad m => (a -> b -> m a) -> a -> Stream m b -> m a
foldlM f z s = unBox <$> foldlM' (\(Box total) x -> Box <$> f total x) (Box z) s
foldM = foldlM
foldlM' f z (Stream next start) = go z start
  where go !total s = next s >>= \outcome -> case outcome of { Yield x later -> f total x >>= (`go` later); Skip later -> go total later; Done -> return total }
foldM' = foldlM'
{-# INLINE foldlM' #-}

foldl, foldl' :: Monad m => (a -> b -> a) -> a -> Stream m b -> m a
foldl f = foldlM (\total x -> return (f total x))
foldl' f = foldlM' (\total x -> return (f total x))
{-# INLINE foldl' #-}

foldl1' :: Monad m => (a -> a -> a) -> Stream m a -> m a
foldl1' f s = maybe (emptyFailure "foldl1'") id <$> foldl' (\total x -> Just $! maybe x (`f` x) total) Nothing s

foldr :: Monad m => (a -> b -> b) -> b -> Stream m a -> m b
foldr f z s = List.foldr f z <$> toList s

mapM_ :: Monad m => (a -> m b) -> Stream m a -> m ()
mapM_ f s = foldlM' (\() x -> f x >> return ()) () s
{-# INLINE mapM_ #-}

toList :: Monad m => Stream m a -> m [a]
toList s = List.reverse <$> foldl' (flip (:)) [] s

length :: Monad m => Stream m a -> m Int
length = foldl' (\n _ -> n + 1) 0

find :: Monad m => (a -> Bool) -> Stream m a -> m (Maybe a)
find wanted s = foldl' (const Just) Nothing (take 1 (filter wanted s))

null :: Monad m => Stream m a -> m Bool
null s = maybe True (const False) <$> find (const True) s

head, last :: Monad m => Stream m a -> m a
head s = maybe (emptyFailure "head") id <$> find (const True) s
last s = maybe (emptyFailure "last") id <$> foldl' (const Just) Nothing s

and, or :: Monad m => Stream m Bool -> m Bool
and s = null (filter not s)
or s = not <$> null (filter id s)
