-- The instances that every kind of immutable vector has.

instance (HOLDS(a), Eq a) => Eq (Vector a) where
  u == v = eqBy (==) u v

instance (HOLDS(a), Ord a) => Ord (Vector a) where
  compare u v = cmpBy compare u v

instance (HOLDS(a), Show a) => Show (Vector a) where
  showsPrec _ v = shows (toList v)

instance (HOLDS(a), Read a) => Read (Vector a) where
  readsPrec context text = [(fromList xs, rest) | (xs, rest) <- readsPrec context text]

instance HOLDS(a) => Semigroup (Vector a) where
  u <> v = u ++ v
  sconcat (first :| others) = concat (first : others)

instance HOLDS(a) => Monoid (Vector a) where
  mempty = empty
  mconcat vs = concat vs

instance HOLDS(a) => Lists.IsList (Vector a) where
  type Item (Vector a) = a
  fromList = fromList
  fromListN = fromListN
  toList = toList
