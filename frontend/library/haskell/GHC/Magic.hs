module GHC.Magic (inline, noinline, lazy, oneShot, runRW#) where

import Keen.Prim

inline, noinline, lazy :: a -> a
inline x = x
noinline x = x
lazy x = x

oneShot :: (a -> b) -> a -> b
oneShot f = f

runRW# :: Action# a -> (# State# RealWorld, a #)
runRW# action = action (newToken# (# #))
{-# NOINLINE runRW# #-}
