-- | The Prelude's instances for tuples. Those of more than seven components are split in two.
module Keen.Tuple () where

import Keen.Monoid
import Keen.Number
import Keen.Order
import Keen.Read
import Keen.Show
import Keen.Types

-- | Shows a later component.
next :: Show a => a -> ShowS
next x rest = ',' : shows x rest

instance (Eq a, Eq b) => Eq (a, b) where
  (a, b) == (a', b') = a == a' && b == b'

instance (Ord a, Ord b) => Ord (a, b) where
  compare (a, b) (a', b') = compare a a' <> compare b b'

instance (Show a, Show b) => Show (a, b) where
  showsPrec _ (a, b) rest = '(' : shows a (next b (')' : rest))

instance (Bounded a, Bounded b) => Bounded (a, b) where
  minBound = (minBound, minBound)
  maxBound = (maxBound, maxBound)

instance (Read a, Read b) => Read (a, b) where
  readsPrec _ = readTuple $ \s0 -> [((a, b), s2) | (a, s1) <- reads s0, (b, s2) <- component s1]

instance (Semigroup a, Semigroup b) => Semigroup (a, b) where
  (a, b) <> (a', b') = (a <> a', b <> b')
  stimes n (a, b) = (stimes n a, stimes n b)

instance (Monoid a, Monoid b) => Monoid (a, b) where
  mempty = (mempty, mempty)

instance (Eq a, Eq b, Eq c) => Eq (a, b, c) where
  (a, b, c) == (a', b', c') = a == a' && b == b' && c == c'

instance (Ord a, Ord b, Ord c) => Ord (a, b, c) where
  compare (a, b, c) (a', b', c') = compare a a' <> compare b b' <> compare c c'

instance (Show a, Show b, Show c) => Show (a, b, c) where
  showsPrec _ (a, b, c) rest = '(' : shows a (next b (next c (')' : rest)))

instance (Bounded a, Bounded b, Bounded c) => Bounded (a, b, c) where
  minBound = (minBound, minBound, minBound)
  maxBound = (maxBound, maxBound, maxBound)

instance (Read a, Read b, Read c) => Read (a, b, c) where
  readsPrec _ = readTuple $ \s0 -> [((a, b, c), s3) | (a, s1) <- reads s0, (b, s2) <- component s1,
    (c, s3) <- component s2]

instance (Semigroup a, Semigroup b, Semigroup c) => Semigroup (a, b, c) where
  (a, b, c) <> (a', b', c') = (a <> a', b <> b', c <> c')
  stimes n (a, b, c) = (stimes n a, stimes n b, stimes n c)

instance (Monoid a, Monoid b, Monoid c) => Monoid (a, b, c) where
  mempty = (mempty, mempty, mempty)

instance (Eq a, Eq b, Eq c, Eq d) => Eq (a, b, c, d) where
  (a, b, c, d) == (a', b', c', d') = a == a' && b == b' && c == c' && d == d'

instance (Ord a, Ord b, Ord c, Ord d) => Ord (a, b, c, d) where
  compare (a, b, c, d) (a', b', c', d') = compare a a' <> compare b b' <> compare c c' <> compare d d'

instance (Show a, Show b, Show c, Show d) => Show (a, b, c, d) where
  showsPrec _ (a, b, c, d) rest = '(' : shows a (next b (next c (next d (')' : rest))))

instance (Bounded a, Bounded b, Bounded c, Bounded d) => Bounded (a, b, c, d) where
  minBound = (minBound, minBound, minBound, minBound)
  maxBound = (maxBound, maxBound, maxBound, maxBound)

instance (Read a, Read b, Read c, Read d) => Read (a, b, c, d) where
  readsPrec _ = readTuple $ \s0 -> [((a, b, c, d), s4) | (a, s1) <- reads s0, (b, s2) <- component s1,
    (c, s3) <- component s2, (d, s4) <- component s3]

instance (Semigroup a, Semigroup b, Semigroup c, Semigroup d) => Semigroup (a, b, c, d) where
  (a, b, c, d) <> (a', b', c', d') = (a <> a', b <> b', c <> c', d <> d')
  stimes n (a, b, c, d) = (stimes n a, stimes n b, stimes n c, stimes n d)

instance (Monoid a, Monoid b, Monoid c, Monoid d) => Monoid (a, b, c, d) where
  mempty = (mempty, mempty, mempty, mempty)

instance (Eq a, Eq b, Eq c, Eq d, Eq e) => Eq (a, b, c, d, e) where
  (a, b, c, d, e) == (a', b', c', d', e') = a == a' && b == b' && c == c' && d == d' && e == e'

instance (Ord a, Ord b, Ord c, Ord d, Ord e) => Ord (a, b, c, d, e) where
  compare (a, b, c, d, e) (a', b', c', d', e') = compare a a' <> compare b b' <> compare c c' <> compare d d' <>
    compare e e'

instance (Show a, Show b, Show c, Show d, Show e) => Show (a, b, c, d, e) where
  showsPrec _ (a, b, c, d, e) rest = '(' : shows a (next b (next c (next d (next e (')' : rest)))))

instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e) => Bounded (a, b, c, d, e) where
  minBound = (minBound, minBound, minBound, minBound, minBound)
  maxBound = (maxBound, maxBound, maxBound, maxBound, maxBound)

instance (Read a, Read b, Read c, Read d, Read e) => Read (a, b, c, d, e) where
  readsPrec _ = readTuple $ \s0 -> [((a, b, c, d, e), s5) | (a, s1) <- reads s0, (b, s2) <- component s1,
    (c, s3) <- component s2, (d, s4) <- component s3, (e, s5) <- component s4]

instance (Semigroup a, Semigroup b, Semigroup c, Semigroup d, Semigroup e) => Semigroup (a, b, c, d, e) where
  (a, b, c, d, e) <> (a', b', c', d', e') = (a <> a', b <> b', c <> c', d <> d', e <> e')
  stimes n (a, b, c, d, e) = (stimes n a, stimes n b, stimes n c, stimes n d, stimes n e)

instance (Monoid a, Monoid b, Monoid c, Monoid d, Monoid e) => Monoid (a, b, c, d, e) where
  mempty = (mempty, mempty, mempty, mempty, mempty)

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f) => Eq (a, b, c, d, e, f) where
  (a, b, c, d, e, f) == (a', b', c', d', e', f') = a == a' && b == b' && c == c' && d == d' && e == e' && f == f'

instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f) => Ord (a, b, c, d, e, f) where
  compare (a, b, c, d, e, f) (a', b', c', d', e', f') = compare a a' <> compare b b' <> compare c c' <> compare d d'
    <> compare e e' <> compare f f'

instance (Show a, Show b, Show c, Show d, Show e, Show f) => Show (a, b, c, d, e, f) where
  showsPrec _ (a, b, c, d, e, f) rest = '(' : shows a (next b (next c (next d (next e (next f (')' : rest))))))

instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f) => Bounded (a, b, c, d, e, f) where
  minBound = (minBound, minBound, minBound, minBound, minBound, minBound)
  maxBound = (maxBound, maxBound, maxBound, maxBound, maxBound, maxBound)

instance (Read a, Read b, Read c, Read d, Read e, Read f) => Read (a, b, c, d, e, f) where
  readsPrec _ = readTuple $ \s0 -> [((a, b, c, d, e, f), s6) | (a, s1) <- reads s0, (b, s2) <- component s1,
    (c, s3) <- component s2, (d, s4) <- component s3, (e, s5) <- component s4, (f, s6) <- component s5]

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g) => Eq (a, b, c, d, e, f, g) where
  (a, b, c, d, e, f, g) == (a', b', c', d', e', f', g') = a == a' && b == b' && c == c' && d == d' && e == e' && f ==
    f' && g == g'

instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g) => Ord (a, b, c, d, e, f, g) where
  compare (a, b, c, d, e, f, g) (a', b', c', d', e', f', g') = compare a a' <> compare b b' <> compare c c' <> compare
    d d' <> compare e e' <> compare f f' <> compare g g'

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g) => Show (a, b, c, d, e, f, g) where
  showsPrec _ (a, b, c, d, e, f, g) rest = '(' : shows a (next b (next c (next d (next e (next f (next g (')' :
    rest)))))))

instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g) => Bounded (a, b, c, d, e, f,
    g) where
  minBound = (minBound, minBound, minBound, minBound, minBound, minBound, minBound)
  maxBound = (maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound)

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g) => Read (a, b, c, d, e, f, g) where
  readsPrec _ = readTuple $ \s0 -> [((a, b, c, d, e, f, g), s7) | (a, s1) <- reads s0, (b, s2) <- component s1,
    (c, s3) <- component s2, (d, s4) <- component s3, (e, s5) <- component s4, (f, s6) <- component s5,
    (g, s7) <- component s6]

split8 :: (a, b, c, d, e, f, g, h) -> ((a, b, c, d), (e, f, g, h))
split8 (a, b, c, d, e, f, g, h) = ((a, b, c, d), (e, f, g, h))

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h) => Eq (a, b, c, d, e, f, g, h) where
  x == y = split8 x == split8 y

instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h) => Ord (a, b, c, d, e, f, g, h) where
  compare x y = compare (split8 x) (split8 y)

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h) => Show (a, b, c, d, e, f, g, h) where
  showsPrec _ (a, b, c, d, e, f, g, h) rest = '(' : shows a (next b (next c (next d (next e (next f (next g (next h
    (')' : rest))))))))

split9 :: (a, b, c, d, e, f, g, h, i) -> ((a, b, c, d, e), (f, g, h, i))
split9 (a, b, c, d, e, f, g, h, i) = ((a, b, c, d, e), (f, g, h, i))

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i) => Eq (a, b, c, d, e, f, g, h, i) where
  x == y = split9 x == split9 y

instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i) => Ord (a, b, c, d, e, f, g, h, i) where
  compare x y = compare (split9 x) (split9 y)

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i) => Show (a, b, c, d, e, f, g, h, i)
    where
  showsPrec _ (a, b, c, d, e, f, g, h, i) rest = '(' : shows a (next b (next c (next d (next e (next f (next g (next h
    (next i (')' : rest)))))))))

split10 :: (a, b, c, d, e, f, g, h, i, j) -> ((a, b, c, d, e), (f, g, h, i, j))
split10 (a, b, c, d, e, f, g, h, i, j) = ((a, b, c, d, e), (f, g, h, i, j))

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i, Eq j) => Eq (a, b, c, d, e, f, g, h, i, j) where
  x == y = split10 x == split10 y

instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i, Ord j) => Ord (a, b, c, d, e, f, g, h, i, j)
    where
  compare x y = compare (split10 x) (split10 y)

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j) => Show (a, b, c, d, e, f,
    g, h, i, j) where
  showsPrec _ (a, b, c, d, e, f, g, h, i, j) rest = '(' : shows a (next b (next c (next d (next e (next f (next g
    (next h (next i (next j (')' : rest))))))))))

split11 :: (a, b, c, d, e, f, g, h, i, j, k) -> ((a, b, c, d, e, f), (g, h, i, j, k))
split11 (a, b, c, d, e, f, g, h, i, j, k) = ((a, b, c, d, e, f), (g, h, i, j, k))

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i, Eq j, Eq k) => Eq (a, b, c, d, e, f, g, h, i, j, k)
    where
  x == y = split11 x == split11 y

instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i, Ord j, Ord k) => Ord (a, b, c, d, e, f, g, h,
    i, j, k) where
  compare x y = compare (split11 x) (split11 y)

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j, Show k) => Show (a, b, c, d,
    e, f, g, h, i, j, k) where
  showsPrec _ (a, b, c, d, e, f, g, h, i, j, k) rest = '(' : shows a (next b (next c (next d (next e (next f (next g
    (next h (next i (next j (next k (')' : rest)))))))))))

split12 :: (a, b, c, d, e, f, g, h, i, j, k, l) -> ((a, b, c, d, e, f), (g, h, i, j, k, l))
split12 (a, b, c, d, e, f, g, h, i, j, k, l) = ((a, b, c, d, e, f), (g, h, i, j, k, l))

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i, Eq j, Eq k, Eq l) => Eq (a, b, c, d, e, f, g, h, i, j,
    k, l) where
  x == y = split12 x == split12 y

instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i, Ord j, Ord k, Ord l) => Ord (a, b, c, d, e,
    f, g, h, i, j, k, l) where
  compare x y = compare (split12 x) (split12 y)

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j, Show k, Show l) => Show (a,
    b, c, d, e, f, g, h, i, j, k, l) where
  showsPrec _ (a, b, c, d, e, f, g, h, i, j, k, l) rest = '(' : shows a (next b (next c (next d (next e (next f (next
    g (next h (next i (next j (next k (next l (')' : rest))))))))))))

split13 :: (a, b, c, d, e, f, g, h, i, j, k, l, m) -> ((a, b, c, d, e, f, g), (h, i, j, k, l, m))
split13 (a, b, c, d, e, f, g, h, i, j, k, l, m) = ((a, b, c, d, e, f, g), (h, i, j, k, l, m))

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i, Eq j, Eq k, Eq l, Eq m) => Eq (a, b, c, d, e, f, g, h,
    i, j, k, l, m) where
  x == y = split13 x == split13 y

instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i, Ord j, Ord k, Ord l, Ord m) => Ord (a, b, c,
    d, e, f, g, h, i, j, k, l, m) where
  compare x y = compare (split13 x) (split13 y)

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j, Show k, Show l, Show m) =>
    Show (a, b, c, d, e, f, g, h, i, j, k, l, m) where
  showsPrec _ (a, b, c, d, e, f, g, h, i, j, k, l, m) rest = '(' : shows a (next b (next c (next d (next e (next f
    (next g (next h (next i (next j (next k (next l (next m (')' : rest)))))))))))))

split14 :: (a, b, c, d, e, f, g, h, i, j, k, l, m, n) -> ((a, b, c, d, e, f, g), (h, i, j, k, l, m, n))
split14 (a, b, c, d, e, f, g, h, i, j, k, l, m, n) = ((a, b, c, d, e, f, g), (h, i, j, k, l, m, n))

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i, Eq j, Eq k, Eq l, Eq m, Eq n) => Eq (a, b, c, d, e, f,
    g, h, i, j, k, l, m, n) where
  x == y = split14 x == split14 y

instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i, Ord j, Ord k, Ord l, Ord m, Ord n) => Ord (a,
    b, c, d, e, f, g, h, i, j, k, l, m, n) where
  compare x y = compare (split14 x) (split14 y)

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j, Show k, Show l, Show m, Show
    n) => Show (a, b, c, d, e, f, g, h, i, j, k, l, m, n) where
  showsPrec _ (a, b, c, d, e, f, g, h, i, j, k, l, m, n) rest = '(' : shows a (next b (next c (next d (next e (next f
    (next g (next h (next i (next j (next k (next l (next m (next n (')' : rest))))))))))))))

split15 :: (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) -> ((a, b, c, d, e), (f, g, h, i, j), (k, l, m, n, o))
split15 (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) = ((a, b, c, d, e), (f, g, h, i, j), (k, l, m, n, o))

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i, Eq j, Eq k, Eq l, Eq m, Eq n, Eq o) => Eq (a, b, c, d,
    e, f, g, h, i, j, k, l, m, n, o) where
  x == y = split15 x == split15 y

instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i, Ord j, Ord k, Ord l, Ord m, Ord n, Ord o) =>
    Ord (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) where
  compare x y = compare (split15 x) (split15 y)

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j, Show k, Show l, Show m, Show
    n, Show o) => Show (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) where
  showsPrec _ (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) rest = '(' : shows a (next b (next c (next d (next e (next
    f (next g (next h (next i (next j (next k (next l (next m (next n (next o (')' : rest)))))))))))))))
