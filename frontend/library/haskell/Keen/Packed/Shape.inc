-- The instances of a strict Sequence, and the functions whose types do not mention its Item.

instance Eq Sequence where
  xs == ys = equalBytes xs ys

instance Ord Sequence where
  compare xs ys = compareSequences xs ys

instance Semigroup Sequence where
  xs <> ys = appendBytes xs ys
  sconcat (first :| others) = concat (first : others)
  stimes count xs = if count < 0 then errorText "stimes: non-negative multiplier expected"# else repeatBytes (fromIntegral count) xs

instance NFData Sequence

empty :: Sequence
empty = nothing

null :: Sequence -> Bool
null xs = size xs == 0

length :: Sequence -> Int
length xs = itemsIn (open xs)

append :: Sequence -> Sequence -> Sequence
append xs ys = appendBytes xs ys

concat :: [Sequence] -> Sequence
concat pieces = joinBytes empty pieces

intercalate :: Sequence -> [Sequence] -> Sequence
intercalate between pieces = joinBytes between pieces

tail, init, reverse, copy :: Sequence -> Sequence
tail (open -> Span a i j) = if i == j then EMPTY(tail) else case itemAt a i of Step _ k -> close a k j
init (open -> Span a i j) = if i == j then EMPTY(init) else case itemBefore a j of Step _ k -> close a i k
reverse (open -> Span a i j) = written (j - i) (\array -> go array j)
  where go !array !from !to = when (from > i) $ case itemBefore a from of Step x k -> putItem array to x >>= go array k
copy xs = copyOf xs

take, drop, takeEnd, dropEnd :: Int -> Sequence -> Sequence
take n (open -> whole@(Span a i _)) = close a i (advance whole n)
drop n (open -> whole@(Span a _ j)) = close a (advance whole n) j
takeEnd n (open -> whole@(Span a _ j)) = close a (retreat whole n) j
dropEnd n (open -> whole@(Span a i _)) = close a i (retreat whole n)

splitAt :: Int -> Sequence -> (Sequence, Sequence)
splitAt n xs = cutAt (advance (open xs) n) xs

inits :: Sequence -> [Sequence]
inits (open -> Span a i j) = go i
  where go !k = close a i k : if k == j then [] else case itemAt a k of Step _ next -> go next

group :: Sequence -> [Sequence]
group (open -> Span a i j) = if i == j then [] else case itemAt a i of
  Step x second ->
    let go k | k < j, Step y next <- itemAt a k, x == y = go next
             | otherwise = let !run = close a i k in run : group (close a k j)
     in go second

isPrefixOf, isSuffixOf, isInfixOf :: Sequence -> Sequence -> Bool
isPrefixOf part xs = xs `startsWith` part
isSuffixOf part xs = xs `endsWith` part
isInfixOf part xs = null part || not (null (snd (breakBytes part xs)))

stripPrefix, stripSuffix :: Sequence -> Sequence -> Maybe Sequence
stripPrefix part xs = if xs `startsWith` part then Just $! dropBytes (size part) xs else Nothing
stripSuffix part xs = if xs `endsWith` part then Just $! takeBytes (size xs - size part) xs else Nothing

#include "Keen/Packed/DerivedShape.inc"
