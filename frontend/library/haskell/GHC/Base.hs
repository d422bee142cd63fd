-- | The boxes around unboxed values, and the few other names that programs take from GHC's module.
module GHC.Base
  ( module GHC.Prim, Int (..), Word (..), Char (..), Double (..), isTrue#, shiftL#, shiftRL#
  , maxInt, minInt, quotInt, remInt, divInt, modInt, ord, unsafeChr, build, inline, lazy, oneShot
  ) where

import GHC.Prim
import Keen.Types

isTrue# :: Int# -> Bool
isTrue# flag = I# flag == 1

shiftL#, shiftRL# :: Word# -> Int# -> Word#
shiftL# x count = if I# count >= 64 then 0# else uncheckedShiftL# x count
shiftRL# x count = if I# count >= 64 then 0# else uncheckedShiftRL# x count

maxInt, minInt :: Int
maxInt = maxBound
minInt = minBound

quotInt, remInt, divInt, modInt :: Int -> Int -> Int
quotInt x y = quot x y
remInt x y = rem x y
divInt x y = div x y
modInt x y = mod x y

build :: forall a. (forall list. (a -> list -> list) -> list -> list) -> [a]
build produce = produce (:) []
{-# INLINE build #-}

inline, lazy :: a -> a
inline x = x
lazy x = x

oneShot :: (a -> b) -> a -> b
oneShot f = f
