-- | The instances of 'Bounded' and 'Read' for tuples of eight to fifteen components.
module Keen.Tuple.Wide () where

import Keen.Monad
import Keen.Number
import Keen.Read
import Keen.Types

first, next :: Read a => ReadPrec a
first = reset readPrec
next = ReadPrec (\_ -> component)

tuple :: ReadPrec a -> ReadPrec a
tuple inside = ReadPrec (\_ -> readTuple (readPrec_to_S inside 0))

instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h) => Bounded (a, b, c,
    d, e, f, g, h) where
  minBound = (minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound)
  maxBound = (maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound)

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h) => Read (a, b, c, d, e, f, g, h) where
  readPrec = tuple ((,,,,,,,) <$> first <*> next <*> next <*> next <*> next <*> next <*> next <*> next)

instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h, Bounded i) => Bounded
    (a, b, c, d, e, f, g, h, i) where
  minBound = (minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound)
  maxBound = (maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound)

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h, Read i) => Read (a, b, c, d, e, f, g, h, i)
    where
  readPrec = tuple ((,,,,,,,,) <$> first <*> next <*> next <*> next <*> next <*> next <*> next <*> next <*> next)

instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h, Bounded i, Bounded j)
    => Bounded (a, b, c, d, e, f, g, h, i, j) where
  minBound = (minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound)
  maxBound = (maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound)

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h, Read i, Read j) => Read (a, b, c, d, e, f, g,
    h, i, j) where
  readPrec = tuple ((,,,,,,,,,) <$> first <*> next <*> next <*> next <*> next <*> next <*> next <*> next <*> next <*>
      next)

instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h, Bounded i, Bounded j,
    Bounded k) => Bounded (a, b, c, d, e, f, g, h, i, j, k) where
  minBound = (minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound,
      minBound)
  maxBound = (maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound,
      maxBound)

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h, Read i, Read j, Read k) => Read (a, b, c, d,
    e, f, g, h, i, j, k) where
  readPrec = tuple ((,,,,,,,,,,) <$> first <*> next <*> next <*> next <*> next <*> next <*> next <*> next <*> next <*>
      next <*> next)

instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h, Bounded i, Bounded j,
    Bounded k, Bounded l) => Bounded (a, b, c, d, e, f, g, h, i, j, k, l) where
  minBound = (minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound,
      minBound, minBound)
  maxBound = (maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound,
      maxBound, maxBound)

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h, Read i, Read j, Read k, Read l) => Read (a, b,
    c, d, e, f, g, h, i, j, k, l) where
  readPrec = tuple ((,,,,,,,,,,,) <$> first <*> next <*> next <*> next <*> next <*> next <*> next <*> next <*> next <*>
      next <*> next <*> next)

instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h, Bounded i, Bounded j,
    Bounded k, Bounded l, Bounded m) => Bounded (a, b, c, d, e, f, g, h, i, j, k, l, m) where
  minBound = (minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound,
      minBound, minBound, minBound)
  maxBound = (maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound,
      maxBound, maxBound, maxBound)

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h, Read i, Read j, Read k, Read l, Read m) =>
    Read (a, b, c, d, e, f, g, h, i, j, k, l, m) where
  readPrec = tuple ((,,,,,,,,,,,,) <$> first <*> next <*> next <*> next <*> next <*> next <*> next <*> next <*> next <*>
      next <*> next <*> next <*> next)

instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h, Bounded i, Bounded j,
    Bounded k, Bounded l, Bounded m, Bounded n) => Bounded (a, b, c, d, e, f, g, h, i, j, k, l, m, n) where
  minBound = (minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound,
      minBound, minBound, minBound, minBound)
  maxBound = (maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound,
      maxBound, maxBound, maxBound, maxBound)

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h, Read i, Read j, Read k, Read l, Read m, Read
    n) => Read (a, b, c, d, e, f, g, h, i, j, k, l, m, n) where
  readPrec = tuple ((,,,,,,,,,,,,,) <$> first <*> next <*> next <*> next <*> next <*> next <*> next <*> next <*> next
      <*> next <*> next <*> next <*> next <*> next)

instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h, Bounded i, Bounded j,
    Bounded k, Bounded l, Bounded m, Bounded n, Bounded o) => Bounded (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o)
    where
  minBound = (minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound, minBound,
      minBound, minBound, minBound, minBound, minBound)
  maxBound = (maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound, maxBound,
      maxBound, maxBound, maxBound, maxBound, maxBound)

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h, Read i, Read j, Read k, Read l, Read m, Read
    n, Read o) => Read (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) where
  readPrec = tuple ((,,,,,,,,,,,,,,) <$> first <*> next <*> next <*> next <*> next <*> next <*> next <*> next <*> next
      <*> next <*> next <*> next <*> next <*> next <*> next)
