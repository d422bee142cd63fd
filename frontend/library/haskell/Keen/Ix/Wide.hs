-- | The instances of 'Ix' for tuples of six to fifteen components, each as a pair of its last component and the rest.
module Keen.Ix.Wide () where

import Keen.Ix
import Prelude

nest6 :: (a, b, c, d, e, f) -> ((a, b, c, d, e), f)
nest6 (a, b, c, d, e, f) = ((a, b, c, d, e), f)

instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f) => Ix (a, b, c, d, e, f) where
  range (low, high) = [(a, b, c, d, e, f) | ((a, b, c, d, e), f) <- range (nest6 low, nest6 high)]
  unsafeIndex (low, high) i = unsafeIndex (nest6 low, nest6 high) (nest6 i)
  inRange (low, high) i = inRange (nest6 low, nest6 high) (nest6 i)

nest7 :: (a, b, c, d, e, f, g) -> ((a, b, c, d, e, f), g)
nest7 (a, b, c, d, e, f, g) = ((a, b, c, d, e, f), g)

instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g) => Ix (a, b, c, d, e, f, g) where
  range (low, high) = [(a, b, c, d, e, f, g) | ((a, b, c, d, e, f), g) <- range (nest7 low, nest7 high)]
  unsafeIndex (low, high) i = unsafeIndex (nest7 low, nest7 high) (nest7 i)
  inRange (low, high) i = inRange (nest7 low, nest7 high) (nest7 i)

nest8 :: (a, b, c, d, e, f, g, h) -> ((a, b, c, d, e, f, g), h)
nest8 (a, b, c, d, e, f, g, h) = ((a, b, c, d, e, f, g), h)

instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h) => Ix (a, b, c, d, e, f, g, h) where
  range (low, high) = [(a, b, c, d, e, f, g, h) | ((a, b, c, d, e, f, g), h) <- range (nest8 low, nest8 high)]
  unsafeIndex (low, high) i = unsafeIndex (nest8 low, nest8 high) (nest8 i)
  inRange (low, high) i = inRange (nest8 low, nest8 high) (nest8 i)

nest9 :: (a, b, c, d, e, f, g, h, i) -> ((a, b, c, d, e, f, g, h), i)
nest9 (a, b, c, d, e, f, g, h, i) = ((a, b, c, d, e, f, g, h), i)

instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i) => Ix (a, b, c, d, e, f, g, h, i) where
  range (low, high) = [(a, b, c, d, e, f, g, h, i) | ((a, b, c, d, e, f, g, h), i) <- range (nest9 low, nest9 high)]
  unsafeIndex (low, high) i = unsafeIndex (nest9 low, nest9 high) (nest9 i)
  inRange (low, high) i = inRange (nest9 low, nest9 high) (nest9 i)

nest10 :: (a, b, c, d, e, f, g, h, i, j) -> ((a, b, c, d, e, f, g, h, i), j)
nest10 (a, b, c, d, e, f, g, h, i, j) = ((a, b, c, d, e, f, g, h, i), j)

instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i, Ix j) => Ix (a, b, c, d, e, f, g, h, i, j) where
  range (low, high) = [(a, b, c, d, e, f, g, h, i, j) | ((a, b, c, d, e, f, g, h, i), j) <- range (nest10 low, nest10
      high)]
  unsafeIndex (low, high) i = unsafeIndex (nest10 low, nest10 high) (nest10 i)
  inRange (low, high) i = inRange (nest10 low, nest10 high) (nest10 i)

nest11 :: (a, b, c, d, e, f, g, h, i, j, k) -> ((a, b, c, d, e, f, g, h, i, j), k)
nest11 (a, b, c, d, e, f, g, h, i, j, k) = ((a, b, c, d, e, f, g, h, i, j), k)

instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i, Ix j, Ix k) => Ix (a, b, c, d, e, f, g, h, i, j, k)
    where
  range (low, high) = [(a, b, c, d, e, f, g, h, i, j, k) | ((a, b, c, d, e, f, g, h, i, j), k) <- range (nest11 low,
      nest11 high)]
  unsafeIndex (low, high) i = unsafeIndex (nest11 low, nest11 high) (nest11 i)
  inRange (low, high) i = inRange (nest11 low, nest11 high) (nest11 i)

nest12 :: (a, b, c, d, e, f, g, h, i, j, k, l) -> ((a, b, c, d, e, f, g, h, i, j, k), l)
nest12 (a, b, c, d, e, f, g, h, i, j, k, l) = ((a, b, c, d, e, f, g, h, i, j, k), l)

instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i, Ix j, Ix k, Ix l) => Ix (a, b, c, d, e, f, g, h, i, j,
    k, l) where
  range (low, high) = [(a, b, c, d, e, f, g, h, i, j, k, l) | ((a, b, c, d, e, f, g, h, i, j, k), l) <- range (nest12
      low, nest12 high)]
  unsafeIndex (low, high) i = unsafeIndex (nest12 low, nest12 high) (nest12 i)
  inRange (low, high) i = inRange (nest12 low, nest12 high) (nest12 i)

nest13 :: (a, b, c, d, e, f, g, h, i, j, k, l, m) -> ((a, b, c, d, e, f, g, h, i, j, k, l), m)
nest13 (a, b, c, d, e, f, g, h, i, j, k, l, m) = ((a, b, c, d, e, f, g, h, i, j, k, l), m)

instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i, Ix j, Ix k, Ix l, Ix m) => Ix (a, b, c, d, e, f, g, h,
    i, j, k, l, m) where
  range (low, high) = [(a, b, c, d, e, f, g, h, i, j, k, l, m) | ((a, b, c, d, e, f, g, h, i, j, k, l), m) <- range
      (nest13 low, nest13 high)]
  unsafeIndex (low, high) i = unsafeIndex (nest13 low, nest13 high) (nest13 i)
  inRange (low, high) i = inRange (nest13 low, nest13 high) (nest13 i)

nest14 :: (a, b, c, d, e, f, g, h, i, j, k, l, m, n) -> ((a, b, c, d, e, f, g, h, i, j, k, l, m), n)
nest14 (a, b, c, d, e, f, g, h, i, j, k, l, m, n) = ((a, b, c, d, e, f, g, h, i, j, k, l, m), n)

instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i, Ix j, Ix k, Ix l, Ix m, Ix n) => Ix (a, b, c, d, e, f,
    g, h, i, j, k, l, m, n) where
  range (low, high) = [(a, b, c, d, e, f, g, h, i, j, k, l, m, n) | ((a, b, c, d, e, f, g, h, i, j, k, l, m), n) <-
      range (nest14 low, nest14 high)]
  unsafeIndex (low, high) i = unsafeIndex (nest14 low, nest14 high) (nest14 i)
  inRange (low, high) i = inRange (nest14 low, nest14 high) (nest14 i)

nest15 :: (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) -> ((a, b, c, d, e, f, g, h, i, j, k, l, m, n), o)
nest15 (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) = ((a, b, c, d, e, f, g, h, i, j, k, l, m, n), o)

instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i, Ix j, Ix k, Ix l, Ix m, Ix n, Ix o) => Ix (a, b, c, d,
    e, f, g, h, i, j, k, l, m, n, o) where
  range (low, high) = [(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) | ((a, b, c, d, e, f, g, h, i, j, k, l, m, n), o)
      <- range (nest15 low, nest15 high)]
  unsafeIndex (low, high) i = unsafeIndex (nest15 low, nest15 high) (nest15 i)
  inRange (low, high) i = inRange (nest15 low, nest15 high) (nest15 i)
