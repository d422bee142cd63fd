-- | The tactics that evaluate each value before they store it.
module Keen.Containers.Merge.Strict where

import Keen.Containers.Common (forceJust)
import Keen.Containers.Merge (Keyed, Matched (..), Missing, afterMissing)
import qualified Keen.Containers.Merge as Lazy
import Prelude

preserveMissing' :: (Keyed t k, Applicative f) => Missing t k f x x
preserveMissing' = mapMissing (\_ x -> x)

mapMaybeMissing :: (Keyed t k, Applicative f) => (k -> x -> Maybe y) -> Missing t k f x y
mapMaybeMissing f = Lazy.mapMaybeMissing (\key x -> forceJust (f key x))

mapMissing :: (Keyed t k, Applicative f) => (k -> x -> y) -> Missing t k f x y
mapMissing f = mapMaybeMissing (\key x -> Just (f key x))

traverseMaybeMissing :: (Keyed t k, Applicative f) => (k -> x -> f (Maybe y)) -> Missing t k f x y
traverseMaybeMissing f = Lazy.traverseMaybeMissing (\key x -> forceJust <$> f key x)

traverseMissing :: (Keyed t k, Applicative f) => (k -> x -> f y) -> Missing t k f x y
traverseMissing f = Lazy.traverseMaybeMissing (\key x -> (Just $!) <$> f key x)

mapWhenMissing :: (Keyed t k, Functor f) => (a -> b) -> Missing t k f x a -> Missing t k f x b
mapWhenMissing f = afterMissing (\x -> Just $! f x)

zipWithMaybeAMatched :: Applicative f => (k -> x -> y -> f (Maybe z)) -> Matched k f x y z
zipWithMaybeAMatched f = Matched (\key x y -> forceJust <$> f key x y)

zipWithAMatched :: Applicative f => (k -> x -> y -> f z) -> Matched k f x y z
zipWithAMatched f = Matched (\key x y -> (Just $!) <$> f key x y)

zipWithMaybeMatched :: Applicative f => (k -> x -> y -> Maybe z) -> Matched k f x y z
zipWithMaybeMatched f = Matched (\key x y -> pure $! forceJust (f key x y))

zipWithMatched :: Applicative f => (k -> x -> y -> z) -> Matched k f x y z
zipWithMatched f = zipWithMaybeMatched (\key x y -> Just (f key x y))

mapWhenMatched :: Functor f => (a -> b) -> Matched k f x y a -> Matched k f x y b
mapWhenMatched f (Matched both) = Matched (\key x y -> forceJust . fmap f <$> both key x y)
