{-# NEWER lookupMin, lookupMax, fromRange, foldMap, symmetricDifference, takeWhileAntitone, dropWhileAntitone,
    spanAntitone #-}
-- | Finite sets of 'Int's, as maps from blocks to the words that hold their members.
module Keen.Containers.IntSet (module Keen.Containers.IntSet, module Abstract) where

import Control.Applicative ((<|>))
import Data.Bits
import qualified Data.Foldable as Foldable
import qualified Data.List as List
import Data.Maybe (fromMaybe)
import qualified Keen.Builtin.Lists as Exts
import Keen.Containers.Block
import Keen.Containers.Common
import qualified Keen.Containers.Drawing as Drawing
import Keen.Containers.IntMap.Tree (IntMap (..), IntSet (..))
import Keen.Containers.IntMap.Tree as Abstract (IntSet, Key)
import qualified Keen.Containers.IntMap.Tree as Tree
import Keen.Containers.NFData
import Keen.Monoid (Semigroup (..), stimesIdempotentMonoid)
import Prelude hiding (filter, foldMap, foldl, foldl', foldr, map, null)

infixl 9 \\

empty :: IntSet
empty = IntSet Nil

singleton :: Key -> IntSet
singleton x = IntSet (Leaf (blockOf x) $! bitOf x)

null :: IntSet -> Bool
null (IntSet Nil) = True
null _ = False

size :: IntSet -> Int
size (IntSet m) = Tree.foldlWithKey' (\count _ word -> count + popCount word) 0 m

-- * One member

member, notMember :: Key -> IntSet -> Bool
member x (IntSet m) = maybe False (\word -> word .&. bitOf x /= 0) (Tree.lookup (blockOf x) m)
notMember x = not . member x

insert, delete :: Key -> IntSet -> IntSet
insert !x (IntSet m) = IntSet (Tree.overwrite (\word -> Just $! fromMaybe 0 word .|. bitOf x) (blockOf x) m)
delete !x (IntSet m) = IntSet (Tree.overwrite (\word -> nonZero (fromMaybe 0 word .&. complement (bitOf x))) (blockOf x) m)

alterF :: Functor f => (Bool -> f Bool) -> Key -> IntSet -> f IntSet
alterF f x set = (\wanted -> if wanted then insert x set else delete x set) <$> f (member x set)

lookupLT, lookupLE, lookupGT, lookupGE :: Key -> IntSet -> Maybe Key
lookupLT x (IntSet m) =
  (Tree.lookup (blockOf x) m >>= nonZero . (.&. bitsBelow x) >>= Just . highest (blockOf x))
    <|> (uncurry highest <$> Tree.lastWhere (< blockOf x) m)
lookupGT x (IntSet m) =
  (Tree.lookup (blockOf x) m >>= nonZero . (.&. bitsAbove x) >>= Just . lowest (blockOf x))
    <|> (uncurry lowest <$> Tree.firstWhere (> blockOf x) m)
lookupLE x set = if member x set then Just x else lookupLT x set
lookupGE x set = if member x set then Just x else lookupGT x set

findMin, findMax :: IntSet -> Key
findMin (IntSet m) = uncurry lowest (orFail "findMin: empty set has no minimal element" (Tree.lookupMin m))
findMax (IntSet m) = uncurry highest (orFail "findMax: empty set has no maximal element" (Tree.lookupMax m))

lookupMin, lookupMax :: IntSet -> Maybe Key
lookupMin set = if null set then Nothing else Just $! findMin set
lookupMax set = if null set then Nothing else Just $! findMax set

deleteMin, deleteMax :: IntSet -> IntSet
deleteMin (IntSet m) = IntSet (Tree.updateMinWithKey (const (nonZero . withoutLowest)) m)
deleteMax (IntSet m) = IntSet (Tree.updateMaxWithKey (const (nonZero . withoutHighest)) m)

minView, maxView :: IntSet -> Maybe (Key, IntSet)
minView set = if null set then Nothing else Just $! strictPair (findMin set) (deleteMin set)
maxView set = if null set then Nothing else Just $! strictPair (findMax set) (deleteMax set)

deleteFindMin, deleteFindMax :: IntSet -> (Key, IntSet)
deleteFindMin = orFail "deleteFindMin: empty set has no minimal element" . minView
deleteFindMax = orFail "deleteFindMax: empty set has no maximal element" . maxView

-- * Two sets

union, difference, (\\), intersection :: IntSet -> IntSet -> IntSet
union (IntSet a) (IntSet b) = IntSet (Tree.unionMaybe (\_ x y -> Just $! x .|. y) a b)
difference (IntSet a) (IntSet b) = IntSet (Tree.mergeWithKey (\_ x y -> nonZero (x .&. complement y)) id (const Nil) a b)
(\\) = difference
intersection (IntSet a) (IntSet b) = IntSet (Tree.mergeWithKey (\_ x y -> nonZero (x .&. y)) (const Nil) (const Nil) a b)

symmetricDifference :: IntSet -> IntSet -> IntSet
symmetricDifference (IntSet a) (IntSet b) = IntSet (Tree.unionMaybe (\_ x y -> nonZero (x `xor` y)) a b)

unions :: Foldable f => f IntSet -> IntSet
unions = Foldable.foldl' union empty

disjoint, isSubsetOf, isProperSubsetOf :: IntSet -> IntSet -> Bool
disjoint (IntSet a) (IntSet b) = Tree.allShared (\x y -> x .&. y == 0) a b
isSubsetOf (IntSet a) (IntSet b) = Tree.isSubmapOfBy (\x y -> x .&. complement y == 0) a b
isProperSubsetOf a b = isSubsetOf a b && not (isSubsetOf b a)

-- | Keeps an entry of the map if @keep@ accepts whether its key is in the set. A subtree with no member of the
-- set in its range goes to @apart@ whole, so a small set costs little however large the map.
selectKeys :: (IntMap a -> IntMap a) -> (Bool -> Bool) -> IntMap a -> IntSet -> IntMap a
selectKeys apart keep m (IntSet members) = go m members
  where
    go Nil _ = Nil
    go leaf@(Leaf key _) blocks = if keep (member key (IntSet blocks)) then leaf else Nil
    go tree@(Branch pivot left right) blocks = case near pivot blocks of
      Nil -> apart tree
      close -> Tree.branch pivot (go left close) (go right close)
    near 0 blocks = blocks
    near pivot blocks = let half = pivot .&. negate pivot in covering (blockOf (pivot - half)) (blockOf (pivot + half - 1)) blocks
    covering !low !high blocks = case blocks of
      Branch pivot left right
        | high < pivot -> covering low high left
        | low >= pivot -> covering low high right
      Leaf block _ | block < low || block > high -> Nil
      _ -> blocks

-- * Mapping and filtering

map, mapMonotonic :: (Key -> Key) -> IntSet -> IntSet
map f = fromList . List.map f . toList
mapMonotonic = map

filter :: (Key -> Bool) -> IntSet -> IntSet
filter keep (IntSet m) = IntSet (Tree.mapMaybeWithKey (\block -> nonZero . foldlBlock' add 0 block) m)
  where
    add word x = if keep x then word .|. bitOf x else word

partition :: (Key -> Bool) -> IntSet -> (IntSet, IntSet)
partition test set = let passed = filter test set in strictPair passed (set \\ passed)

split :: Key -> IntSet -> (IntSet, IntSet)
split x (IntSet m) = case Tree.splitLookup (blockOf x) m of
  (below, word, above) ->
    let add bits = IntSet . Tree.overwrite (const (word >>= nonZero . (.&. bits))) (blockOf x)
     in strictPair (add (bitsBelow x) below) (add (bitsAbove x) above)

takeWhileAntitone, dropWhileAntitone :: (Key -> Bool) -> IntSet -> IntSet
takeWhileAntitone passes = fst . spanAntitone passes
dropWhileAntitone passes = snd . spanAntitone passes

-- | Finds the first member that fails by halving the range, and asks only about members.
spanAntitone :: (Key -> Bool) -> IntSet -> (IntSet, IntSet)
spanAntitone passes set
  | null set || passes (findMax set) = (set, empty)
  | x <- firstFailing (findMin set) (findMax set), (below, above) <- split x set = strictPair below (insert x above)
  where
    firstFailing low high
      | low == high = high
      | Just middle <- lookupLE ((low .&. high) + (low `xor` high) `unsafeShiftR` 1) set =
          if passes middle then firstFailing (fromMaybe high (lookupGT middle set)) high else firstFailing low middle
      | otherwise = high

splitMember :: Key -> IntSet -> (IntSet, Bool, IntSet)
splitMember x set = case split x set of (below, above) -> (below, member x set, above)

splitRoot :: IntSet -> [IntSet]
splitRoot (IntSet m) = List.map IntSet (Tree.splitRoot m)

-- * Folds and lists

fold, foldr, foldr' :: (Key -> b -> b) -> b -> IntSet -> b
fold = foldr
foldr f end (IntSet m) = Tree.foldrWithKey (foldrBlock f) end m
foldr' f end (IntSet m) = Tree.foldrWithKey' (foldrBlock' f) end m

foldl, foldl' :: (b -> Key -> b) -> b -> IntSet -> b
foldl f start (IntSet m) = Tree.foldlWithKey (foldlBlock f) start m
foldl' f start (IntSet m) = Tree.foldlWithKey' (foldlBlock' f) start m

foldMap :: Monoid m => (Key -> m) -> IntSet -> m
foldMap f = Foldable.foldMap f . toList

fromRange :: (Key, Key) -> IntSet
fromRange (low, high)
  | low > high = empty
  | otherwise = IntSet (Tree.fromList [let !bits = word block in (block, bits) | block <- [blockOf low .. blockOf high]])
  where
    word block = complement (outside block low bitsBelow .|. outside block high bitsAbove)
    outside block end beyond = if block == blockOf end then beyond end else 0

toList, elems, toAscList, toDescList :: IntSet -> [Key]
toList = foldr (:) []
elems = toList
toAscList = toList
toDescList = foldl (flip (:)) []

fromList, fromAscList, fromDistinctAscList :: [Key] -> IntSet
fromList = IntSet . Tree.fromListUsing (\block word -> Tree.overwrite (\old -> Just $! fromMaybe 0 old .|. word) block) . blocks
  where
    blocks [] = []
    blocks (x : xs) = gather (blockOf x) (bitOf x) xs
    gather !block !word (x : xs) | blockOf x == block = gather block (word .|. bitOf x) xs
    gather block word rest = (block, word) : blocks rest
fromAscList = fromList
fromDistinctAscList = fromList

instance Eq IntSet where
  IntSet a == IntSet b = same a b
    where
      same (Branch p l1 r1) (Branch q l2 r2) = p == q && same l1 l2 && same r1 r2
      same (Leaf j x) (Leaf k y) = j == k && x == y
      same Nil Nil = True
      same _ _ = False

instance Ord IntSet where
  compare a b = compare (toList a) (toList b)

instance Show IntSet where
  showsPrec precedence = showsFromList precedence . toList

instance Read IntSet where
  readsPrec = readsFromList fromList

instance Semigroup IntSet where
  (<>) = union
  stimes = stimesIdempotentMonoid

instance Monoid IntSet where
  mempty = empty
  mconcat = unions

instance NFData IntSet

showTree :: IntSet -> String
showTree = showTreeWith True False

showTreeWith :: Bool -> Bool -> IntSet -> String
showTreeWith hanging wide (IntSet tree) = Drawing.draw hanging wide (shape tree)
  where
    shape Nil = Drawing.Missing
    shape (Leaf block word) = Drawing.Leaf (' ' : shows (block * 64) (" + " ++ show (foldrBlock (:) 0 word [])))
    shape (Branch _ left right) = Drawing.Fork "*" (shape left) (shape right)

instance Exts.IsList IntSet where
  type Item IntSet = Key
  fromList = fromList
  toList = toList
