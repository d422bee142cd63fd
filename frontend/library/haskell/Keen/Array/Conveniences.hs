-- | The operations on immutable arrays that array 0.5.6 and later have added.
module Keen.Array.Conveniences where

import Data.Foldable
import Data.Ix
import Keen.Array.Immutable
import Prelude

infixl 9 !?

(!?) :: (IArray a e, Ix i) => a i e -> i -> Maybe e
table !? i = if inRange (bounds table) i then withElement table (index (bounds table) i) Just else Nothing

genArray :: (IArray a e, Ix i) => (i, i) -> (i -> e) -> a i e
genArray limits f = listArray limits (map f (range limits))

foldlArray, foldlArray' :: (IArray a e, Ix i) => (b -> e -> b) -> b -> a i e -> b
foldlArray f start = foldl f start . elems
foldlArray' f start = foldl' f start . elems

foldrArray, foldrArray' :: (IArray a e, Ix i) => (e -> b -> b) -> b -> a i e -> b
foldrArray f end = foldr f end . elems
foldrArray' f end table = foldl' (\later i -> withElement table (numElements table - i) (`f` later)) end [1 .. numElements table]

traverseArray_ :: (IArray a e, Ix i, Applicative f) => (e -> f b) -> a i e -> f ()
traverseArray_ f = traverse_ f . elems

forArray_ :: (IArray a e, Ix i, Applicative f) => a i e -> (e -> f b) -> f ()
forArray_ = flip traverseArray_
