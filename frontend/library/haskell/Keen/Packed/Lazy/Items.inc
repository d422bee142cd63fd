-- The functions of a lazy Sequence whose types mention its Item. Strict has those of the chunks.

#define Size Int64

singleton :: Item -> Sequence
singleton x = Chunk (Strict.singleton x) Empty

pack :: [Item] -> Sequence
pack xs = inChunks Strict.pack xs

unpack :: Sequence -> [Item]
unpack xs = foldr (:) [] xs

unfoldr :: (a -> Maybe (Item, a)) -> a -> Sequence
unfoldr next seed = pack (List.unfoldr next seed)

repeat :: Item -> Sequence
repeat x = cycle (fromStrict (repeatBytes smallChunkSize (Strict.singleton x)))

iterate :: (Item -> Item) -> Item -> Sequence
iterate f x = pack (List.iterate' f x)

cons :: Item -> Sequence -> Sequence
cons x xs = Chunk (Strict.singleton x) xs

snoc :: Sequence -> Item -> Sequence
snoc xs x = append xs (singleton x)

uncons :: Sequence -> Maybe (Item, Sequence)
uncons Empty = Nothing
uncons (Chunk x rest) = Strict.uncons x >>= \(first, others) -> if Strict.null others then Just (first, rest) else Just (first, Chunk others rest)
{-# INLINE uncons #-}

unsnoc :: Sequence -> Maybe (Sequence, Item)
unsnoc xs = if null xs then Nothing else Just (init xs, last xs)

last :: Sequence -> Item
last xs = if null xs then EMPTY(last) else Strict.last (List.last (toChunks xs))

map :: (Item -> Item) -> Sequence -> Sequence
map f xs = mapChunks (Strict.map f) xs

filter :: (Item -> Bool) -> Sequence -> Sequence
filter keep xs = mapChunks (Strict.filter keep) xs

intersperse :: Item -> Sequence -> Sequence
intersperse between xs = intercalate (singleton between) (List.map (fromStrict . Strict.intersperse between) (toChunks xs))

foldl, foldl' :: (a -> Item -> a) -> a -> Sequence -> a
foldl f z xs = List.foldl (Strict.foldl f) z (toChunks xs)
foldl' f z xs = foldlChunks (Strict.foldl' f) z xs

foldr, foldr' :: (Item -> a -> a) -> a -> Sequence -> a
foldr f z xs = foldrChunks (flip (Strict.foldr f)) z xs
foldr' f z xs = foldrChunks (flip (Strict.foldr' f)) z xs

scanl :: (Item -> Item -> Item) -> Item -> Sequence -> Sequence
scanl f z xs = z `cons` snd (mapAccumL (\before x -> let !after = f before x in (after, after)) z xs)

mapAccumL :: (a -> Item -> (a, Item)) -> a -> Sequence -> (a, Sequence)
mapAccumL _ z Empty = (z, Empty)
mapAccumL f z (Chunk x rest) = case Strict.mapAccumL f z x of (state, y) -> let (final, ys) = mapAccumL f state rest in (final, Chunk y ys)

takeWhile, dropWhile, takeWhileEnd, dropWhileEnd :: (Item -> Bool) -> Sequence -> Sequence
takeWhile passes xs = fst (span passes xs)
dropWhile _ Empty = Empty
dropWhile passes (Chunk x rest) = case Strict.dropWhile passes x of left -> if Strict.null left then dropWhile passes rest else Chunk left rest
takeWhileEnd passes xs = fromChunks (List.reverse (foldlChunks gather [] xs))
  where gather held x = case chunkSpanEnd passes x of (front, back) -> back : if Strict.null front then held else []
dropWhileEnd passes xs = go [] xs
  where
    go _ Empty = Empty
    go held (Chunk x rest) = case chunkSpanEnd passes x of
      (front, back) | Strict.null front -> go (x : held) rest
                    | otherwise -> List.foldl (flip chunk) (Chunk front (go [back] rest)) held

chunkSpanEnd :: (Item -> Bool) -> Strict.Sequence -> (Strict.Sequence, Strict.Sequence)
chunkSpanEnd passes x = case Strict.dropWhileEnd passes x of front -> (front, dropBytes (size front) x)

span, spanEnd :: (Item -> Bool) -> Sequence -> (Sequence, Sequence)
span _ Empty = (Empty, Empty)
span passes (Chunk x rest) = cutChunk (Strict.span passes x) rest (span passes rest)
spanEnd passes xs = (dropWhileEnd passes xs, takeWhileEnd passes xs)

breakAt :: Item -> Sequence -> (Sequence, Sequence)
breakAt _ Empty = (Empty, Empty)
breakAt wanted (Chunk x rest) = cutChunk (cutAt (if found < 0 then end else found) x) rest (breakAt wanted rest)
  where
    !whole@(Span _ _ end) = open x
    !found = findItem whole wanted

elem :: Item -> Sequence -> Bool
elem wanted xs = List.any (Strict.elem wanted) (toChunks xs)

indexMaybe :: Sequence -> Int64 -> Maybe Item
indexMaybe xs n = if n < 0 then Nothing else fst <$> uncons (drop n xs)

#include "Keen/Packed/DerivedItems.inc"
