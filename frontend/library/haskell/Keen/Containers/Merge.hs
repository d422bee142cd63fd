-- | The tactics that say how two maps are merged, for any kind of map @t@ with keys @k@.
module Keen.Containers.Merge where

import Control.Applicative (Applicative (..))
import qualified Control.Category as Category
import Control.Monad (ap)
import Data.Functor.Identity
import Prelude

class Keyed t k | t -> k where
  noEntries :: t a
  mapMaybeEntries :: (k -> a -> Maybe b) -> t a -> t b
  traverseMaybeEntries :: Applicative f => (k -> a -> f (Maybe b)) -> t a -> f (t b)

-- | What becomes of keys that only one map has: of a whole subtree of them, and of a single one.
data Missing t k f x y = Missing (t x -> f (t y)) (k -> x -> f (Maybe y))

-- | What becomes of a key that both maps have.
newtype Matched k f x y z = Matched (k -> x -> y -> f (Maybe z))

onEntry :: Missing t k f x y -> k -> x -> f (Maybe y)
onEntry (Missing _ single) = single

runWhenMatched :: Matched k f x y z -> k -> x -> y -> f (Maybe z)
runWhenMatched (Matched both) = both

-- * Keys in one map

dropMissing :: (Keyed t k, Applicative f) => Missing t k f x y
dropMissing = Missing (\_ -> pure noEntries) (\_ _ -> pure Nothing)

preserveMissing :: Applicative f => Missing t k f x x
preserveMissing = Missing pure (\_ x -> pure (Just x))

mapMaybeMissing :: (Keyed t k, Applicative f) => (k -> x -> Maybe y) -> Missing t k f x y
mapMaybeMissing f = Missing (\m -> pure $! mapMaybeEntries f m) (\key x -> pure $! f key x)

mapMissing :: (Keyed t k, Applicative f) => (k -> x -> y) -> Missing t k f x y
mapMissing f = mapMaybeMissing (\key x -> Just (f key x))

filterMissing :: (Keyed t k, Applicative f) => (k -> x -> Bool) -> Missing t k f x x
filterMissing keep = mapMaybeMissing (\key x -> if keep key x then Just x else Nothing)

traverseMaybeMissing :: (Keyed t k, Applicative f) => (k -> x -> f (Maybe y)) -> Missing t k f x y
traverseMaybeMissing f = Missing (traverseMaybeEntries f) f

traverseMissing :: (Keyed t k, Applicative f) => (k -> x -> f y) -> Missing t k f x y
traverseMissing f = traverseMaybeMissing (\key x -> Just <$> f key x)

filterAMissing :: (Keyed t k, Applicative f) => (k -> x -> f Bool) -> Missing t k f x x
filterAMissing keep = traverseMaybeMissing (\key x -> (\kept -> if kept then Just x else Nothing) <$> keep key x)

-- | Changes the results. The function decides whether a new value is evaluated.
afterMissing :: (Keyed t k, Functor f) => (a -> Maybe b) -> Missing t k f x a -> Missing t k f x b
afterMissing f (Missing whole single) = Missing (fmap (mapMaybeEntries (const f)) . whole) (\key -> fmap (>>= f) . single key)

mapWhenMissing :: (Keyed t k, Functor f) => (a -> b) -> Missing t k f x a -> Missing t k f x b
mapWhenMissing f = afterMissing (Just . f)

lmapWhenMissing :: Keyed t k => (b -> a) -> Missing t k f a x -> Missing t k f b x
lmapWhenMissing f (Missing whole single) = Missing (whole . mapMaybeEntries (\_ -> Just . f)) (\key -> single key . f)

-- * Keys in both maps

zipWithMaybeAMatched :: (k -> x -> y -> f (Maybe z)) -> Matched k f x y z
zipWithMaybeAMatched = Matched

zipWithAMatched :: Applicative f => (k -> x -> y -> f z) -> Matched k f x y z
zipWithAMatched f = Matched (\key x y -> Just <$> f key x y)

zipWithMaybeMatched :: Applicative f => (k -> x -> y -> Maybe z) -> Matched k f x y z
zipWithMaybeMatched f = Matched (\key x y -> pure (f key x y))

zipWithMatched :: Applicative f => (k -> x -> y -> z) -> Matched k f x y z
zipWithMatched f = zipWithMaybeMatched (\key x y -> Just (f key x y))

mapWhenMatched :: Functor f => (a -> b) -> Matched k f x y a -> Matched k f x y b
mapWhenMatched f (Matched both) = Matched (\key x y -> fmap f <$> both key x y)

contramapFirstWhenMatched :: (b -> a) -> Matched k f a y z -> Matched k f b y z
contramapFirstWhenMatched f (Matched both) = Matched (\key -> both key . f)

contramapSecondWhenMatched :: (b -> a) -> Matched k f x a z -> Matched k f x b z
contramapSecondWhenMatched f (Matched both) = Matched (\key x -> both key x . f)

-- | A pure tactic as the function on subtrees that @mergeWithKey@ takes.
onSubtree :: Missing t k Identity x y -> t x -> t y
onSubtree (Missing whole _) m = runIdentity (whole m)

onShared :: Matched k Identity x y z -> k -> x -> y -> Maybe z
onShared (Matched both) key x y = runIdentity (both key x y)

-- * Instances, in which a dropped entry ends the computation

andThen :: Monad f => f (Maybe a) -> (a -> f (Maybe b)) -> f (Maybe b)
andThen first next = first >>= maybe (return Nothing) next

instance (Keyed t k, Monad f) => Functor (Missing t k f x) where
  fmap = mapWhenMissing

instance (Keyed t k, Monad f) => Applicative (Missing t k f x) where
  pure y = mapMissing (\_ _ -> y)
  (<*>) = ap

instance (Keyed t k, Monad f) => Monad (Missing t k f x) where
  first >>= next = traverseMaybeMissing $ \key x -> onEntry first key x `andThen` \y -> onEntry (next y) key x

instance (Keyed t k, Monad f) => Category.Category (Missing t k f) where
  id = preserveMissing
  second . first = traverseMaybeMissing $ \key x -> onEntry first key x `andThen` onEntry second key

instance Functor f => Functor (Matched k f x y) where
  fmap = mapWhenMatched

instance Monad f => Applicative (Matched k f x y) where
  pure z = zipWithMatched (\_ _ _ -> z)
  (<*>) = ap

instance Monad f => Monad (Matched k f x y) where
  Matched first >>= next = Matched $ \key x y -> first key x y `andThen` \z -> runWhenMatched (next z) key x y

instance Monad f => Category.Category (Matched k f x) where
  id = zipWithMatched (\_ _ y -> y)
  Matched second . Matched first = Matched $ \key x y -> first key x y `andThen` second key x
