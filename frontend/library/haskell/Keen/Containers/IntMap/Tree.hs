-- | Big-endian Patricia trees (Okasaki and Gill 1998), which hold both maps and sets of 'Int's.
--
-- A branch holds one number, its pivot: the bits that all its keys share, then a one, then zeros. Keys
-- @0b1001@ and @0b1010@ branch at the pivot @0b1010@, and keys of opposite signs at 0. So the keys on the left
-- are exactly those less than the pivot, and negative keys need no special case.
module Keen.Containers.IntMap.Tree where

import Control.Applicative (liftA2)
import Data.Bits
import Data.List (foldl')
import Prelude hiding (lookup)

type Key = Int

-- | 'Nil' is never a child of a branch.
data IntMap a = Branch !Int !(IntMap a) !(IntMap a) | Leaf !Key a | Nil

-- | Maps all but the low six bits of a member to a word, never zero, in which those six pick a bit.
newtype IntSet = IntSet (IntMap Int)

singleton :: Key -> a -> IntMap a
singleton = Leaf

size :: IntMap a -> Int
size = foldlWithKey' (\count _ _ -> count + 1) 0

-- * Branches

-- | A mask of the bits that all keys under this pivot share.
sharedBits :: Int -> Int
sharedBits pivot = pivot `xor` negate pivot

spans :: Int -> Key -> Bool
spans pivot key = (key `xor` pivot) .&. sharedBits pivot == 0

-- | Whether the whole tree belongs on one side of this pivot.
encloses :: Int -> IntMap a -> Bool
encloses pivot (Branch other _ _) = pivot `spans` other && sharedBits other .&. complement (sharedBits pivot) /= 0
encloses pivot tree = pivot `spans` anchor tree

-- | A number within the range of a tree.
anchor :: IntMap a -> Int
anchor (Branch pivot _ _) = pivot
anchor (Leaf key _) = key
anchor Nil = 0

-- | A branch whose children may be empty.
branch :: Int -> IntMap a -> IntMap a -> IntMap a
branch !_ Nil right = right
branch _ left Nil = left
branch pivot left right = Branch pivot left right

-- | Joins two trees whose ranges do not overlap, in either order.
link :: IntMap a -> IntMap a -> IntMap a
link first second
  | a < b = branch (pivotBetween a b) first second
  | otherwise = branch (pivotBetween b a) second first
  where
    !a = anchor first
    !b = anchor second

-- | The pivot at which two numbers part, given the lesser first.
pivotBetween :: Int -> Int -> Int
pivotBetween low high = high .&. (-1) `unsafeShiftL` (63 - countLeadingZeros ((low `xor` high) .|. 1))

leafMaybe :: Key -> Maybe a -> IntMap a
leafMaybe key = maybe Nil (Leaf key)

-- * One entry

lookup :: Key -> IntMap a -> Maybe a
lookup !key (Branch pivot left right) = if key < pivot then lookup key left else lookup key right
lookup key (Leaf k x) | key == k = Just x
lookup _ _ = Nothing

insert :: Key -> a -> IntMap a -> IntMap a
insert !key x tree = case tree of
  Branch pivot left right
    | pivot `spans` key ->
        if key < pivot then Branch pivot (insert key x left) right else Branch pivot left (insert key x right)
  Leaf k _ | key == k -> Leaf key x
  _ -> link (Leaf key x) tree

delete :: Key -> IntMap a -> IntMap a
delete = overwrite (const Nothing)

-- | Sets or removes the value at a key. The function decides whether the new value is evaluated.
overwrite :: (Maybe a -> Maybe a) -> Key -> IntMap a -> IntMap a
overwrite f !key tree = case tree of
  Branch pivot left right
    | pivot `spans` key ->
        if key < pivot then branch pivot (overwrite f key left) right else branch pivot left (overwrite f key right)
  Leaf k x | key == k -> leafMaybe key (f (Just x))
  _ -> maybe tree (\x -> link (Leaf key x) tree) (f Nothing)

alterWithKey :: (Key -> Maybe a -> Maybe a) -> Key -> IntMap a -> IntMap a
alterWithKey f key = overwrite (f key) key

lookupMin :: IntMap a -> Maybe (Key, a)
lookupMin (Branch _ left _) = lookupMin left
lookupMin (Leaf key x) = Just (key, x)
lookupMin Nil = Nothing

lookupMax :: IntMap a -> Maybe (Key, a)
lookupMax (Branch _ _ right) = lookupMax right
lookupMax tree = lookupMin tree

deleteMin :: IntMap a -> IntMap a
deleteMin = updateMinWithKey (\_ _ -> Nothing)

deleteMax :: IntMap a -> IntMap a
deleteMax = updateMaxWithKey (\_ _ -> Nothing)

updateMinWithKey :: (Key -> a -> Maybe a) -> IntMap a -> IntMap a
updateMinWithKey f (Branch pivot left right) = branch pivot (updateMinWithKey f left) right
updateMinWithKey f (Leaf key x) = leafMaybe key (f key x)
updateMinWithKey _ Nil = Nil

updateMaxWithKey :: (Key -> a -> Maybe a) -> IntMap a -> IntMap a
updateMaxWithKey f (Branch pivot left right) = branch pivot left (updateMaxWithKey f right)
updateMaxWithKey f tree = updateMinWithKey f tree

-- | The last entry whose key passes a test that holds up to some key and fails after it.
lastWhere :: (Key -> Bool) -> IntMap a -> Maybe (Key, a)
lastWhere passes = go Nil
  where
    go before (Branch pivot left right) = if passes pivot then go left right else go before left
    go _ (Leaf key x) | passes key = Just (key, x)
    go before _ = lookupMax before

-- | The first entry whose key passes a test that fails up to some key and holds after it.
firstWhere :: (Key -> Bool) -> IntMap a -> Maybe (Key, a)
firstWhere passes = go Nil
  where
    go after (Branch pivot left right) = if passes (pivot - 1) then go right left else go after right
    go _ (Leaf key x) | passes key = Just (key, x)
    go after _ = lookupMin after

-- * Two trees

splitLookup :: Key -> IntMap a -> (IntMap a, Maybe a, IntMap a)
splitLookup !key tree = case tree of
  Branch pivot left right
    | key < pivot, (below, found, above) <- splitLookup key left, !rest <- branch pivot above right -> (below, found, rest)
    | (below, found, above) <- splitLookup key right, !rest <- branch pivot left below -> (rest, found, above)
  Leaf k x | key == k -> (Nil, Just x, Nil)
  _ | key < anchor tree -> (Nil, Nothing, tree)
    | otherwise -> (tree, Nothing, Nil)

splitRoot :: IntMap a -> [IntMap a]
splitRoot (Branch _ left right) = [left, right]
splitRoot Nil = []
splitRoot leaf = [leaf]

-- | Combines the entries that share a key, and passes whole subtrees that only one side has to its function.
mergeWithKey ::
  (Key -> a -> b -> Maybe c) -> (IntMap a -> IntMap c) -> (IntMap b -> IntMap c) -> IntMap a -> IntMap b -> IntMap c
mergeWithKey both = mergeUsing branch (\key x y -> leafMaybe key (both key x y))

-- | Walks two trees together. The first function joins the results for the two sides of a pivot.
mergeUsing ::
  (Int -> r -> r -> r) -> (Key -> a -> b -> r) -> (IntMap a -> r) -> (IntMap b -> r) -> IntMap a -> IntMap b -> r
mergeUsing fork both onlyFirst onlySecond = go
  where
    go Nil second = onlySecond second
    go first Nil = onlyFirst first
    go (Leaf j x) (Leaf k y) | j == k = both k x y
    go (Branch p l1 r1) (Branch q l2 r2) | p == q = fork p (go l1 l2) (go r1 r2)
    go (Branch pivot left right) second
      | pivot `encloses` second =
          if anchor second < pivot
            then fork pivot (go left second) (onlyFirst right)
            else fork pivot (onlyFirst left) (go right second)
    go first (Branch pivot left right)
      | pivot `encloses` first =
          if anchor first < pivot
            then fork pivot (go first left) (onlySecond right)
            else fork pivot (onlySecond left) (go first right)
    go first second
      | anchor first < anchor second = fork (pivotBetween (anchor first) (anchor second)) (onlyFirst first) (onlySecond second)
      | otherwise = fork (pivotBetween (anchor second) (anchor first)) (onlySecond second) (onlyFirst first)
{-# INLINE mergeUsing #-}

unionMaybe :: (Key -> a -> a -> Maybe a) -> IntMap a -> IntMap a -> IntMap a
unionMaybe both = mergeWithKey both id id

-- | Whether the test holds of the two values at every key that both trees have.
allShared :: (a -> b -> Bool) -> IntMap a -> IntMap b -> Bool
allShared test (Leaf key x) second = maybe True (test x) (lookup key second)
allShared test first (Leaf key y) = maybe True (`test` y) (lookup key first)
allShared test first@(Branch p l1 r1) second@(Branch q l2 r2)
  | p == q = allShared test l1 l2 && allShared test r1 r2
  | p `encloses` second = allShared test (if q < p then l1 else r1) second
  | q `encloses` first = allShared test first (if p < q then l2 else r2)
allShared _ _ _ = True

disjoint :: IntMap a -> IntMap b -> Bool
disjoint = allShared (\_ _ -> False)

isSubmapOfBy :: (a -> b -> Bool) -> IntMap a -> IntMap b -> Bool
isSubmapOfBy _ Nil _ = True
isSubmapOfBy agree (Leaf key x) second = maybe False (agree x) (lookup key second)
isSubmapOfBy agree first@(Branch p l1 r1) (Branch q l2 r2)
  | p == q = isSubmapOfBy agree l1 l2 && isSubmapOfBy agree r1 r2
  | q `encloses` first = isSubmapOfBy agree first (if p < q then l2 else r2)
isSubmapOfBy _ _ _ = False

-- * Traversals

mapWithKey :: (Key -> a -> b) -> IntMap a -> IntMap b
mapWithKey f = mapMaybeWithKey (\key x -> Just (f key x))

mapWithKey' :: (Key -> a -> b) -> IntMap a -> IntMap b
mapWithKey' f = mapMaybeWithKey (\key x -> Just $! f key x)

mapKeysMonotonic :: (Key -> Key) -> IntMap a -> IntMap a
mapKeysMonotonic f = fromList . foldrWithKey (\key x rest -> (f key, x) : rest) []

mapMaybeWithKey :: (Key -> a -> Maybe b) -> IntMap a -> IntMap b
mapMaybeWithKey f (Branch pivot left right) = branch pivot (mapMaybeWithKey f left) (mapMaybeWithKey f right)
mapMaybeWithKey f (Leaf key x) = leafMaybe key (f key x)
mapMaybeWithKey _ Nil = Nil

traverseWithKey :: Applicative f => (Key -> a -> f b) -> IntMap a -> f (IntMap b)
traverseWithKey f (Branch pivot left right) = liftA2 (Branch pivot) (traverseWithKey f left) (traverseWithKey f right)
traverseWithKey f (Leaf key x) = Leaf key <$> f key x
traverseWithKey _ Nil = pure Nil

traverseMaybeWithKey :: Applicative f => (Key -> a -> f (Maybe b)) -> IntMap a -> f (IntMap b)
traverseMaybeWithKey f = fmap (mapMaybeWithKey (const id)) . traverseWithKey f

foldrWithKey :: (Key -> a -> b -> b) -> b -> IntMap a -> b
foldrWithKey f end (Branch _ left right) = foldrWithKey f (foldrWithKey f end right) left
foldrWithKey f end (Leaf key x) = f key x end
foldrWithKey _ end Nil = end

foldrWithKey' :: (Key -> a -> b -> b) -> b -> IntMap a -> b
foldrWithKey' f !end (Branch _ left right) = foldrWithKey' f (foldrWithKey' f end right) left
foldrWithKey' f end (Leaf key x) = f key x end
foldrWithKey' _ end Nil = end

foldlWithKey :: (b -> Key -> a -> b) -> b -> IntMap a -> b
foldlWithKey f start (Branch _ left right) = foldlWithKey f (foldlWithKey f start left) right
foldlWithKey f start (Leaf key x) = f start key x
foldlWithKey _ start Nil = start

foldlWithKey' :: (b -> Key -> a -> b) -> b -> IntMap a -> b
foldlWithKey' f !start (Branch _ left right) = foldlWithKey' f (foldlWithKey' f start left) right
foldlWithKey' f start (Leaf key x) = f start key x
foldlWithKey' _ start Nil = start

foldMapWithKey :: Monoid m => (Key -> a -> m) -> IntMap a -> m
foldMapWithKey f (Branch _ left right) = foldMapWithKey f left <> foldMapWithKey f right
foldMapWithKey f (Leaf key x) = f key x
foldMapWithKey _ Nil = mempty

-- * Building in order

-- | The right spine of a tree under construction, lowest branch first. Each waits for its right child.
data Spine a = Waiting !Int !(IntMap a) !(Spine a) | Root

-- | Takes linear time for as long as the keys ascend, and adds the other entries with the function.
fromListUsing :: (Key -> a -> IntMap a -> IntMap a) -> [(Key, a)] -> IntMap a
fromListUsing _ [] = Nil
fromListUsing add ((first, value) : others) = ascending Root first value others
  where
    ascending !spine !previous x ((key, y) : rest)
      | previous < key = ascending (extend (pivotBetween previous key) (Leaf previous x) spine) key y rest
    ascending spine previous x rest = foldl' (\done (key, y) -> add key y done) (finish (Leaf previous x) spine) rest
    extend !new !done (Waiting pivot left above) | not (pivot `spans` new) = extend new (Branch pivot left done) above
    extend new done above = Waiting new done above
    finish !done Root = done
    finish done (Waiting pivot left above) = finish (Branch pivot left done) above

fromList, fromDistinctAscList :: [(Key, a)] -> IntMap a
fromList = fromListUsing insert
fromDistinctAscList = fromList
