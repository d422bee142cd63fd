-- The functions on Item that follow from the others, for a strict or a lazy Sequence.

infixr 5 `cons`
infixl 5 `snoc`

head :: Sequence -> Item
head xs = maybe (EMPTY(head)) fst (uncons xs)

foldl1, foldl1', foldr1, foldr1' :: (Item -> Item -> Item) -> Sequence -> Item
foldl1 f xs = maybe (EMPTY(foldl1)) (uncurry (foldl f)) (uncons xs)
foldl1' f xs = maybe (EMPTY(foldl1')) (uncurry (foldl' f)) (uncons xs)
foldr1 f xs = if null xs then EMPTY(foldr1) else List.foldr1 f (unpack xs)
foldr1' f xs = maybe (EMPTY(foldr1')) (\(rest, x) -> foldr' f x rest) (unsnoc xs)

maximum, minimum :: Sequence -> Item
maximum xs = if null xs then EMPTY(maximum) else foldl1' max xs
minimum xs = if null xs then EMPTY(minimum) else foldl1' min xs

any, all :: (Item -> Bool) -> Sequence -> Bool
any passes xs = not (all (not . passes) xs)
all passes xs = null (dropWhile passes xs)

notElem :: Item -> Sequence -> Bool
notElem x xs = not (elem x xs)

concatMap :: (Item -> Sequence) -> Sequence -> Sequence
concatMap f xs = concat (List.map f (unpack xs))

scanr :: (Item -> Item -> Item) -> Item -> Sequence -> Sequence
scanr f z xs = reverse (scanl (flip f) z (reverse xs))

scanl1, scanr1 :: (Item -> Item -> Item) -> Sequence -> Sequence
scanl1 f xs = maybe empty (uncurry (scanl f)) (uncons xs)
scanr1 f xs = reverse (scanl1 (flip f) (reverse xs))

mapAccumR :: (a -> Item -> (a, Item)) -> a -> Sequence -> (a, Sequence)
mapAccumR f z xs = case mapAccumL f z (reverse xs) of (final, ys) -> (final, reverse ys)

break, breakEnd, partition :: (Item -> Bool) -> Sequence -> (Sequence, Sequence)
break stops xs = span (not . stops) xs
breakEnd stops xs = spanEnd (not . stops) xs
partition passes xs = (filter passes xs, filter (not . passes) xs)
{-# INLINE break #-}

groupBy :: (Item -> Item -> Bool) -> Sequence -> [Sequence]
groupBy belongs xs = case uncons xs of
  Nothing -> []
  Just (x, rest) -> case span (belongs x) rest of (same, others) -> take (1 + length same) xs : groupBy belongs others

-- | The pieces between the items that a function breaks before.
piecesBy :: (Sequence -> (Sequence, Sequence)) -> Sequence -> [Sequence]
piecesBy breaks = go
  where go xs = case breaks xs of (piece, rest) -> piece : if null rest then [] else go (tail rest)
{-# INLINE piecesBy #-}

find :: (Item -> Bool) -> Sequence -> Maybe Item
find wanted xs = fst <$> uncons (dropWhile (not . wanted) xs)

findIndex :: (Item -> Bool) -> Sequence -> Maybe Size
findIndex wanted xs = case break wanted xs of (before, rest) -> if null rest then Nothing else Just $! length before

index :: Sequence -> Size -> Item
index xs n = maybe (badIndex HOME (fromIntegral n) (fromIntegral (length xs))) id (indexMaybe xs n)
{-# INLINE index #-}

zip :: Sequence -> Sequence -> [(Item, Item)]
zip xs ys = List.zip (unpack xs) (unpack ys)
