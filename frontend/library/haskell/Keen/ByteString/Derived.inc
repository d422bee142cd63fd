-- What byte strings have and texts lack, for a strict or a lazy Sequence.

infixl 9 !?

(!?) :: Sequence -> Size -> Maybe Item
xs !? n = indexMaybe xs n

split :: Item -> Sequence -> [Sequence]
split x xs = if null xs then [] else piecesBy (breakAt x) xs

splitWith :: (Item -> Bool) -> Sequence -> [Sequence]
splitWith stops xs = if null xs then [] else piecesBy (break stops) xs

elemIndex, elemIndexEnd :: Item -> Sequence -> Maybe Size
elemIndex x xs = case breakAt x xs of (before, rest) -> if null rest then Nothing else Just $! length before
elemIndexEnd x xs = findIndexEnd (\y -> byteOf y == byteOf x) xs

findIndexEnd :: (Item -> Bool) -> Sequence -> Maybe Size
findIndexEnd wanted xs = case length (dropWhileEnd (not . wanted) xs) of count -> if count == 0 then Nothing else Just (count - 1)

elemIndices :: Item -> Sequence -> [Size]
elemIndices x xs = indicesBy (elemIndex x) xs

findIndices :: (Item -> Bool) -> Sequence -> [Size]
findIndices wanted xs = indicesBy (findIndex wanted) xs

indicesBy :: (Sequence -> Maybe Size) -> Sequence -> [Size]
indicesBy search = go 0
  where go !passed xs = maybe [] (\n -> passed + n : go (passed + n + 1) (drop (n + 1) xs)) (search xs)

zipWith :: (Item -> Item -> a) -> Sequence -> Sequence -> [a]
zipWith f xs ys = List.zipWith f (unpack xs) (unpack ys)

packZipWith :: (Item -> Item -> Item) -> Sequence -> Sequence -> Sequence
packZipWith f xs ys = pack (zipWith f xs ys)

unzip :: [(Item, Item)] -> (Sequence, Sequence)
unzip pairs = (pack (List.map fst pairs), pack (List.map snd pairs))
