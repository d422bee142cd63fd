-- The functions of a strict Sequence whose types mention its Item.

-- | Takes a guess at the size in bytes, and gives the last seed too.
unfolding :: Int -> (seed -> Maybe (Item, seed)) -> seed -> (Sequence, seed)
unfolding guess next seed = unfoldWith widest putItem guess next seed
{-# INLINE unfolding #-}

unfoldr :: (a -> Maybe (Item, a)) -> a -> Sequence
unfoldr next seed = fst (unfolding 28 next seed)

-- | At most so many items, and the seed that is left if there might be more.
unfoldrUpTo :: Int -> (a -> Maybe (Item, a)) -> a -> (Sequence, Maybe a)
unfoldrUpTo limit next seed = case unfolding (max 0 (min limit 0x4000000)) step (limit, seed) of
  (!xs, (left, final)) -> (xs, if left > 0 then Nothing else Just final)
  where step (left, now) = if left <= 0 then Nothing else next now >>= \(x, later) -> Just (x, (left - 1, later))

singleton :: Item -> Sequence
singleton x = runThread (reserve widest >>= \room@(Room array start _) -> putItem array start x >>= settle room)

pack :: [Item] -> Sequence
pack xs = unfoldr List.uncons xs

unpack :: Sequence -> [Item]
unpack (open -> Span a i j) = go i
  where go k = if k < j then case itemAt a k of Step x next -> x : go next else []

cons :: Item -> Sequence -> Sequence
cons x xs = runThread $ reserve (widest + size xs) >>= \room@(Room array start _) ->
  putItem array start x >>= \k -> putSequence array k xs >>= settle room

snoc :: Sequence -> Item -> Sequence
snoc xs x = runThread $ reserve (size xs + widest) >>= \room@(Room array start _) ->
  putSequence array start xs >>= \k -> putItem array k x >>= settle room

uncons :: Sequence -> Maybe (Item, Sequence)
uncons (open -> Span a i j) = if i == j then Nothing else case itemAt a i of Step x k -> let !rest = close a k j in Just (x, rest)
{-# INLINE uncons #-}

unsnoc :: Sequence -> Maybe (Sequence, Item)
unsnoc (open -> Span a i j) = if i == j then Nothing else case itemBefore a j of Step x k -> let !rest = close a i k in Just (rest, x)
{-# INLINE unsnoc #-}

last :: Sequence -> Item
last xs = maybe (EMPTY(last)) snd (unsnoc xs)

map :: (Item -> Item) -> Sequence -> Sequence
map f (open -> Span a i j)
  | widest == 1 = written (j - i) (\array -> go array i)
  | otherwise = fst (unfolding (j - i) (\k -> if k < j then case itemAt a k of Step x next -> Just (f x, next) else Nothing) i)
  where go !array !from !to = when (from < j) $ case itemAt a from of Step x next -> putItem array to (f x) >>= go array next

filter :: (Item -> Bool) -> Sequence -> Sequence
filter keep (open -> Span a i j) = runThread $ reserve (j - i) >>= \room@(Room array start _) ->
  let go !from !to
        | from < j, Step x next <- itemAt a from = if keep x then putItem array to x >>= go next else go next to
        | otherwise = settle room to
   in go i start

intersperse :: Item -> Sequence -> Sequence
intersperse between xs = pack (List.intersperse between (unpack xs))

foldl, foldl' :: (a -> Item -> a) -> a -> Sequence -> a
foldl f z (open -> Span a i j) = go j
  where go k = if k > i then case itemBefore a k of Step x next -> f (go next) x else z
foldl' f z (open -> Span a i j) = go z i
  where go !total !k = if k < j then case itemAt a k of Step x next -> go (f total x) next else total

foldr, foldr' :: (Item -> a -> a) -> a -> Sequence -> a
foldr f z (open -> Span a i j) = go i
  where go k = if k < j then case itemAt a k of Step x next -> f x (go next) else z
foldr' f z (open -> Span a i j) = go z j
  where go !total !k = if k > i then case itemBefore a k of Step x next -> go (f x total) next else total

scanl :: (Item -> Item -> Item) -> Item -> Sequence -> Sequence
scanl f z xs = case mapAccumL (\before x -> (f before x, before)) z xs of (final, others) -> snoc others final

mapAccumL :: (a -> Item -> (a, Item)) -> a -> Sequence -> (a, Sequence)
mapAccumL f z (open -> Span a i j) = case unfolding (j - i) step (Step z i) of (!xs, Step final _) -> (final, xs)
  where
    step (Step state k)
      | k < j, Step x next <- itemAt a k, (later, y) <- f state x = Just (y, Step later next)
      | otherwise = Nothing

-- | Where the items that pass a test end, going forwards or backwards.
skipping, skippingBack :: (Item -> Bool) -> Span -> Int
skipping passes (Span a i j) = go i
  where go k = if k < j then case itemAt a k of Step x next -> if passes x then go next else k else k
skippingBack passes (Span a i j) = go j
  where go k = if k > i then case itemBefore a k of Step x next -> if passes x then go next else k else k
{-# INLINE skipping #-}
{-# INLINE skippingBack #-}

takeWhile, dropWhile, takeWhileEnd, dropWhileEnd :: (Item -> Bool) -> Sequence -> Sequence
takeWhile passes (open -> whole@(Span a i _)) = close a i (skipping passes whole)
dropWhile passes (open -> whole@(Span a _ j)) = close a (skipping passes whole) j
takeWhileEnd passes (open -> whole@(Span a _ j)) = close a (skippingBack passes whole) j
dropWhileEnd passes (open -> whole@(Span a i _)) = close a i (skippingBack passes whole)
{-# INLINE takeWhile #-}
{-# INLINE dropWhile #-}

span, spanEnd :: (Item -> Bool) -> Sequence -> (Sequence, Sequence)
span passes xs = cutAt (skipping passes (open xs)) xs
spanEnd passes xs = cutAt (skippingBack passes (open xs)) xs
{-# INLINE span #-}

-- | Breaks before the first occurrence of an item.
breakAt :: Item -> Sequence -> (Sequence, Sequence)
breakAt x xs@(open -> whole@(Span _ _ j)) = case findItem whole x of found -> cutAt (if found < 0 then j else found) xs
{-# INLINE breakAt #-}

elem :: Item -> Sequence -> Bool
elem x xs = findItem (open xs) x >= 0

indexMaybe :: Sequence -> Int -> Maybe Item
indexMaybe (open -> whole@(Span a i j)) n
  | widest == 1 = if n `isBelow` (j - i) then itemFrom (i + n) else Nothing
  | otherwise = case advance whole n of k -> if n >= 0 && k < j then itemFrom k else Nothing
  where itemFrom k = case itemAt a k of Step x _ -> Just x
{-# INLINE indexMaybe #-}

#include "Keen/Packed/DerivedItems.inc"
