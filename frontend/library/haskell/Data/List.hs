{-# NEWER List, singleton, unsnoc, (!?), inits1, tails1, compareLength #-}
module Data.List
  ( (++), head, last, tail, init, uncons, singleton, null, length, map, reverse, intersperse, intercalate, transpose
  , subsequences, permutations, foldl, foldl', foldl1, foldl1', foldr, foldr1, concat, concatMap, and, or, any, all
  , sum, product, maximum, minimum, scanl, scanl', scanl1, scanr, scanr1, mapAccumL, mapAccumR
  , iterate, iterate', repeat, replicate, cycle, unfoldr, take, drop, splitAt, takeWhile, dropWhile, dropWhileEnd
  , span, break, stripPrefix, group, inits, tails, isPrefixOf, isSuffixOf, isInfixOf, isSubsequenceOf
  , elem, notElem, lookup, find, filter, partition, (!!), elemIndex, elemIndices, findIndex, findIndices
  , zip, zip3, zip4, zip5, zip6, zip7, zipWith, zipWith3, zipWith4, zipWith5, zipWith6, zipWith7
  , unzip, unzip3, unzip4, unzip5, unzip6, unzip7, lines, words, unlines, unwords
  , nub, delete, (\\), union, intersect, sort, sortOn, insert
  , nubBy, deleteBy, deleteFirstsBy, unionBy, intersectBy, groupBy, sortBy, insertBy, maximumBy, minimumBy
  , genericLength, genericTake, genericDrop, genericSplitAt, genericIndex, genericReplicate
  , List, unsnoc, (!?), inits1, tails1, compareLength
  ) where

import Data.Foldable
import Data.Traversable
import Keen.Failure (errorText)
import Keen.List (reverseOnto)
import Keen.Types (NonEmpty (..))

infixl 9 !?
infix 5 \\

type List = []

uncons :: [a] -> Maybe (a, [a])
uncons [] = Nothing
uncons (x : xs) = Just (x, xs)

unsnoc :: [a] -> Maybe ([a], a)
unsnoc [] = Nothing
unsnoc (first : others) = Just (go first others)
  where
    go x [] = ([], x)
    go x (y : ys) = let (front, final) = go y ys in (x : front, final)

(!?) :: [a] -> Int -> Maybe a
list !? position | position >= 0, x : _ <- drop position list = Just x
_ !? _ = Nothing

compareLength :: [a] -> Int -> Ordering
compareLength list n
  | n < 0 = GT
  | _ : xs <- list = compareLength xs (n - 1)
  | otherwise = compare 0 n

singleton :: a -> [a]
singleton x = [x]

intersperse :: a -> [a] -> [a]
intersperse _ [] = []
intersperse separator (first : others) = first : go others
  where
    go [] = []
    go (x : xs) = separator : x : go xs

intercalate :: [a] -> [[a]] -> [a]
intercalate _ [] = []
intercalate separator (first : others) = first ++ go others
  where
    go [] = []
    go (xs : rest) = separator ++ xs ++ go rest

transpose :: [[a]] -> [[a]]
transpose [] = []
transpose ([] : rows) = transpose rows
transpose ((x : xs) : rows) = (x : [y | y : _ <- rows]) : transpose (xs : [ys | _ : ys <- rows])

subsequences :: [a] -> [[a]]
subsequences list = [] : nonEmpty list
  where
    nonEmpty [] = []
    nonEmpty (x : xs) = [x] : concatMap (\ys -> [ys, x : ys]) (nonEmpty xs)

-- | For each element in turn, inserts it at every place but the last in each permutation of those before it.
permutations :: [a] -> [[a]]
permutations list = list : go [] list
  where
    go _ [] = []
    go before (x : after) = foldr (placements []) (go (x : before) after) (permutations before)
      where
        placements passed remaining rest = place passed (remaining ++ after) remaining rest
        place _ _ [] rest = rest
        place passed suffix (y : ys) rest = reverseOnto passed (x : suffix) : place (y : passed) (tail suffix) ys rest

foldl1' :: (a -> a -> a) -> [a] -> a
foldl1' _ [] = errorText "Prelude.foldl1': empty list"#
foldl1' f (x : xs) = foldl' f x xs

scanl' :: (b -> a -> b) -> b -> [a] -> [b]
scanl' f !z list = z : case list of
  [] -> []
  x : xs -> scanl' f (f z x) xs

iterate' :: (a -> a) -> a -> [a]
iterate' f x = let !next = f x in x : iterate' f next

unfoldr :: (b -> Maybe (a, b)) -> b -> [a]
unfoldr f seed = case f seed of
  Nothing -> []
  Just (x, next) -> x : unfoldr f next

dropWhileEnd :: (a -> Bool) -> [a] -> [a]
dropWhileEnd _ [] = []
dropWhileEnd p (x : xs) = let rest = dropWhileEnd p xs in if p x && null rest then [] else x : rest

stripPrefix :: Eq a => [a] -> [a] -> Maybe [a]
stripPrefix [] ys = Just ys
stripPrefix (x : xs) (y : ys) | x == y = stripPrefix xs ys
stripPrefix _ _ = Nothing

group :: Eq a => [a] -> [[a]]
group xs = groupBy (==) xs

groupBy :: (a -> a -> Bool) -> [a] -> [[a]]
groupBy _ [] = []
groupBy same (x : xs) = let (run, rest) = span (same x) xs in (x : run) : groupBy same rest

inits, tails :: [a] -> [[a]]
inits list = go 0 list
  where
    go !n rest = take n list : case rest of
      [] -> []
      _ : xs -> go (n + 1) xs
tails list = list : case list of
  [] -> []
  _ : xs -> tails xs

inits1, tails1 :: [a] -> [NonEmpty a]
inits1 [] = []
inits1 (x : xs) = map (x :|) (inits xs)
tails1 list = [x :| xs | x : xs <- tails list]

isPrefixOf, isSuffixOf, isInfixOf, isSubsequenceOf :: Eq a => [a] -> [a] -> Bool
isPrefixOf [] _ = True
isPrefixOf (x : xs) (y : ys) = x == y && isPrefixOf xs ys
isPrefixOf _ [] = False
isSuffixOf suffix list = lead suffix list
  where
    lead [] ahead = suffix == follow ahead list
    lead (_ : xs) (_ : ahead) = lead xs ahead
    lead _ [] = False
    follow (_ : ahead) (_ : behind) = follow ahead behind
    follow _ behind = behind
isInfixOf part list = isPrefixOf part list || case list of
  [] -> False
  _ : xs -> isInfixOf part xs
isSubsequenceOf [] _ = True
isSubsequenceOf _ [] = False
isSubsequenceOf wanted@(x : xs) (y : ys) = isSubsequenceOf (if x == y then xs else wanted) ys

partition :: (a -> Bool) -> [a] -> ([a], [a])
partition _ [] = ([], [])
partition p (x : xs) = if p x then (x : yes, no) else (yes, x : no)
  where (yes, no) = partition p xs

elemIndex :: Eq a => a -> [a] -> Maybe Int
elemIndex x xs = findIndex (x ==) xs

elemIndices :: Eq a => a -> [a] -> [Int]
elemIndices x xs = findIndices (x ==) xs

findIndex :: (a -> Bool) -> [a] -> Maybe Int
findIndex p list = go 0 list
  where
    go !_ [] = Nothing
    go n (x : xs) = if p x then Just n else go (n + 1) xs

findIndices :: (a -> Bool) -> [a] -> [Int]
findIndices p list = go 0 list
  where
    go !_ [] = []
    go n (x : xs) = if p x then n : go (n + 1) xs else go (n + 1) xs

nub :: Eq a => [a] -> [a]
nub xs = nubBy (==) xs

nubBy :: (a -> a -> Bool) -> [a] -> [a]
nubBy same list = go [] list
  where
    go _ [] = []
    go seen (x : xs) = if any (`same` x) seen then go seen xs else x : go (x : seen) xs

delete :: Eq a => a -> [a] -> [a]
delete x xs = deleteBy (==) x xs

deleteBy :: (a -> a -> Bool) -> a -> [a] -> [a]
deleteBy _ _ [] = []
deleteBy same x (y : ys) = if same x y then ys else y : deleteBy same x ys

(\\), union, intersect :: Eq a => [a] -> [a] -> [a]
xs \\ ys = deleteFirstsBy (==) xs ys
union xs ys = unionBy (==) xs ys
intersect xs ys = intersectBy (==) xs ys

deleteFirstsBy, unionBy, intersectBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
deleteFirstsBy _ xs [] = xs
deleteFirstsBy same xs (y : ys) = deleteFirstsBy same (deleteBy same y xs) ys
unionBy same xs ys = xs ++ deleteFirstsBy same (nubBy same ys) xs
intersectBy same xs ys = if null xs || null ys then [] else filter (\x -> any (same x) ys) xs

sort :: Ord a => [a] -> [a]
sort xs = sortBy compare xs

sortOn :: Ord b => (a -> b) -> [a] -> [a]
sortOn key xs = map snd (sortBy (\(a, _) (b, _) -> compare a b) [let !k = key x in (k, x) | x <- xs])

-- | A stable merge sort of the list's rising and falling runs. Merging is lazy, so the first @k@ elements of the
-- result take @O(n + k log n)@.
sortBy :: (a -> a -> Ordering) -> [a] -> [a]
sortBy order list = mergeAll (runs list)
  where
    after x y = case order x y of { GT -> True; _ -> False }

    runs (x : y : rest) = if after x y then falling [x] y rest else rising [x] y rest
    runs short = [short]
    falling run x (y : rest) | after x y = falling (x : run) y rest
    falling run x rest = (x : run) : runs rest
    rising run x (y : rest) | not (after x y) = rising (x : run) y rest
    rising run x rest = let !ordered = reverseOnto run [x] in ordered : runs rest

    mergeAll [xs] = xs
    mergeAll several = mergeAll (mergePairs several)
    mergePairs (xs : ys : rest) = let !merged = merge xs ys in merged : mergePairs rest
    mergePairs short = short
    merge [] ys = ys
    merge xs [] = xs
    merge xs@(x : xs') ys@(y : ys') = if after x y then y : merge xs ys' else x : merge xs' ys

insert :: Ord a => a -> [a] -> [a]
insert x xs = insertBy compare x xs

insertBy :: (a -> a -> Ordering) -> a -> [a] -> [a]
insertBy order x (y : ys) | GT <- order x y = y : insertBy order x ys
insertBy _ x ys = x : ys

genericLength :: Num i => [a] -> i
genericLength [] = 0
genericLength (_ : xs) = 1 + genericLength xs

genericTake, genericDrop :: Integral i => i -> [a] -> [a]
genericTake n list | n > 0, x : xs <- list = x : genericTake (n - 1) xs
genericTake _ _ = []
genericDrop n list | n > 0, _ : xs <- list = genericDrop (n - 1) xs
genericDrop _ list = list

genericSplitAt :: Integral i => i -> [a] -> ([a], [a])
genericSplitAt n list | n > 0, x : xs <- list = let (front, back) = genericSplitAt (n - 1) xs in (x : front, back)
genericSplitAt _ list = ([], list)

genericIndex :: Integral i => [a] -> i -> a
genericIndex [] _ = errorText "List.genericIndex: index too large."#
genericIndex (x : xs) n
  | n == 0 = x
  | n > 0 = genericIndex xs (n - 1)
  | otherwise = errorText "List.genericIndex: negative argument."#

genericReplicate :: Integral i => i -> a -> [a]
genericReplicate n x = if n <= 0 then [] else x : genericReplicate (n - 1) x

zip4 :: [a] -> [b] -> [c] -> [d] -> [(a, b, c, d)]
zip4 = zipWith4 (,,,)

zip5 :: [a] -> [b] -> [c] -> [d] -> [e] -> [(a, b, c, d, e)]
zip5 = zipWith5 (,,,,)

zip6 :: [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [(a, b, c, d, e, f)]
zip6 = zipWith6 (,,,,,)

zip7 :: [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [g] -> [(a, b, c, d, e, f, g)]
zip7 = zipWith7 (,,,,,,)

zipWith4 :: (a -> b -> c -> d -> e) -> [a] -> [b] -> [c] -> [d] -> [e]
zipWith4 z (a : as) (b : bs) (c : cs) (d : ds) = z a b c d : zipWith4 z as bs cs ds
zipWith4 _ _ _ _ _ = []

zipWith5 :: (a -> b -> c -> d -> e -> f) -> [a] -> [b] -> [c] -> [d] -> [e] -> [f]
zipWith5 z as bs cs ds es = zipWith id (zipWith4 z as bs cs ds) es

zipWith6 :: (a -> b -> c -> d -> e -> f -> g) -> [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [g]
zipWith6 z as bs cs ds es fs = zipWith3 id (zipWith4 z as bs cs ds) es fs

zipWith7 :: (a -> b -> c -> d -> e -> f -> g -> h) -> [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [g] -> [h]
zipWith7 z as bs cs ds es fs gs = zipWith4 id (zipWith4 z as bs cs ds) es fs gs

unzip4 :: [(a, b, c, d)] -> ([a], [b], [c], [d])
unzip4 = foldr (\(a, b, c, d) ~(as, bs, cs, ds) -> (a : as, b : bs, c : cs, d : ds)) ([], [], [], [])

unzip5 :: [(a, b, c, d, e)] -> ([a], [b], [c], [d], [e])
unzip5 = foldr add ([], [], [], [], [])
  where add (a, b, c, d, e) ~(as, bs, cs, ds, es) = (a : as, b : bs, c : cs, d : ds, e : es)

unzip6 :: [(a, b, c, d, e, f)] -> ([a], [b], [c], [d], [e], [f])
unzip6 = foldr add ([], [], [], [], [], [])
  where add (a, b, c, d, e, f) ~(as, bs, cs, ds, es, fs) = (a : as, b : bs, c : cs, d : ds, e : es, f : fs)

unzip7 :: [(a, b, c, d, e, f, g)] -> ([a], [b], [c], [d], [e], [f], [g])
unzip7 = foldr add ([], [], [], [], [], [], [])
  where
    add (a, b, c, d, e, f, g) ~(as, bs, cs, ds, es, fs, gs) = (a : as, b : bs, c : cs, d : ds, e : es, f : fs, g : gs)
