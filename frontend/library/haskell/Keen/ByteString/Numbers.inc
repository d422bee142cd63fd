-- Reading the integers of other sizes, given readInteger.

readNatural :: Sequence -> Maybe (Natural, Sequence)
readNatural xs = if take 1 xs == singleton '-' then Nothing else readInteger xs >>= \(n, rest) -> Just (fromInteger n, rest)

-- | It fails for a number that is out of range.
readBounded :: forall a. (Bounded a, Integral a) => Sequence -> Maybe (a, Sequence)
readBounded xs
  | (minBound :: a) == 0 && take 1 xs == singleton '-' = Nothing
  | otherwise = readInteger xs >>= \(n, rest) ->
      if toInteger (minBound :: a) <= n && n <= toInteger (maxBound :: a) then Just (fromInteger n, rest) else Nothing

#define READER(T) read/**/T :: Sequence -> Maybe (T, Sequence); read/**/T = readBounded
READER(Int8)
READER(Int16)
READER(Int32)
READER(Int64)
READER(Word)
READER(Word8)
READER(Word16)
READER(Word32)
READER(Word64)
