-- | 2-3 finger trees measured by size (Hinze and Paterson 2006).
--
-- The depth of a node is an invariant here and not part of its type, since a nested type would need
-- polymorphic recursion and could not be compiled at each element type. That also lets digits and nodes be
-- one type. Children are lazy, so that mapping over a tree that shares its nodes costs only what is looked at.
module Keen.Containers.FingerTree where

import Control.Applicative (liftA2, liftA3)
import Prelude

-- | All children of a node are equally deep. Only a digit has one child or four.
data Node a
  = Leaf a
  | One !Int (Node a)
  | Two !Int (Node a) (Node a)
  | Three !Int (Node a) (Node a) (Node a)
  | Four !Int (Node a) (Node a) (Node a) (Node a)

-- | The items of the middle tree are one level deeper than those of the digits around it. The middle is lazy,
-- which is what makes work at the ends take constant amortised time even when old versions are used again.
data Tree a = Nil | Single !(Node a) | Deep !Int !(Node a) (Tree a) !(Node a)

-- * Nodes

weight :: Node a -> Int
weight (Leaf _) = 1
weight (One n _) = n
weight (Two n _ _) = n
weight (Three n _ _ _) = n
weight (Four n _ _ _ _) = n

one :: Node a -> Node a
one a = One (weight a) a

two :: Node a -> Node a -> Node a
two a b = Two (weight a + weight b) a b

three :: Node a -> Node a -> Node a -> Node a
three a b c = Three (weight a + weight b + weight c) a b c

-- | The children of a node, in front of a list.
children :: Node a -> [Node a] -> [Node a]
children (Leaf _) rest = rest
children (One _ a) rest = a : rest
children (Two _ a b) rest = a : b : rest
children (Three _ a b c) rest = a : b : c : rest
children (Four _ a b c d) rest = a : b : c : d : rest

-- | The digit of one to four items.
digit :: [Node a] -> Node a
digit [a] = one a
digit [a, b] = two a b
digit [a, b, c] = three a b c
digit [a, b, c, d] = Four (weight a + weight b + weight c + weight d) a b c d
digit _ = misshapen

-- | Groups two or more items in twos and threes.
grouped :: [Node a] -> [Node a]
grouped [a, b] | !p <- two a b = [p]
grouped [a, b, c, d] | !p <- two a b, !q <- two c d = [p, q]
grouped (a : b : c : rest) | !p <- three a b c, !others <- grouped rest = p : others
grouped _ = []

-- * The ends

size :: Tree a -> Int
size Nil = 0
size (Single item) = weight item
size (Deep n _ _ _) = n

deep :: Node a -> Tree a -> Node a -> Tree a
deep front middle back = Deep (weight front + size middle + weight back) front middle back

cons :: Node a -> Tree a -> Tree a
cons !a Nil = Single a
cons a (Single b) = Deep (weight a + weight b) (one a) Nil (one b)
cons a (Deep n front middle back) = case front of
  One m b -> Deep (n + w) (Two (m + w) a b) middle back
  Two m b c -> Deep (n + w) (Three (m + w) a b c) middle back
  Three m b c d -> Deep (n + w) (Four (m + w) a b c d) middle back
  Four m b c d e -> let !node = Three (m - weight b) c d e in middle `seq` Deep (n + w) (two a b) (cons node middle) back
  Leaf _ -> misshapen
  where
    !w = weight a

snoc :: Tree a -> Node a -> Tree a
snoc Nil !z = Single z
snoc (Single y) z = Deep (weight y + weight z) (one y) Nil (one z)
snoc (Deep n front middle back) z = case back of
  One m y -> Deep (n + w) front middle (Two (m + w) y z)
  Two m x y -> Deep (n + w) front middle (Three (m + w) x y z)
  Three m v x y -> Deep (n + w) front middle (Four (m + w) v x y z)
  Four m u v x y -> let !node = Three (m - weight y) u v x in middle `seq` Deep (n + w) front (snoc middle node) (two y z)
  Leaf _ -> misshapen
  where
    !w = weight z

-- | The item at one end of a tree, and the rest.
data View a = Exhausted | View !(Node a) (Tree a)

viewFront :: Tree a -> View a
viewFront Nil = Exhausted
viewFront (Single a) = View a Nil
viewFront (Deep n front middle back) = case front of
  One m a -> View a (refillFront (n - m) middle back)
  Two m a b -> without a (One (m - weight a) b)
  Three m a b c -> without a (Two (m - weight a) b c)
  Four m a b c d -> without a (Three (m - weight a) b c d)
  Leaf _ -> misshapen
  where
    without a rest = View a $! Deep (n - weight a) rest middle back

viewBack :: Tree a -> View a
viewBack Nil = Exhausted
viewBack (Single z) = View z Nil
viewBack (Deep n front middle back) = case back of
  One m z -> View z (refillBack (n - m) front middle)
  Two m y z -> without z (One (m - weight z) y)
  Three m x y z -> without z (Two (m - weight z) x y)
  Four m w x y z -> without z (Three (m - weight z) w x y)
  Leaf _ -> misshapen
  where
    without z rest = View z $! Deep (n - weight z) front middle rest

-- | The tree of this size that has lost its front digit.
refillFront :: Int -> Tree a -> Node a -> Tree a
refillFront !n middle back = case viewFront middle of
  Exhausted -> fromItems (children back [])
  View front rest -> Deep n front rest back

refillBack :: Int -> Node a -> Tree a -> Tree a
refillBack !n front middle = case viewBack middle of
  Exhausted -> fromItems (children front [])
  View back rest -> Deep n front rest back

fromItems :: [Node a] -> Tree a
fromItems = foldr cons Nil

-- | Adds three elements at a time to the middle, and builds the outer digits once.
fromElements :: [a] -> Tree a
fromElements [] = Nil
fromElements [x] = Single (Leaf x)
fromElements (first : second : others) = go Nil second others
  where
    go !middle a (b : c : d : rest) = go (snoc middle (Three 3 (Leaf a) (Leaf b) (Leaf c))) d rest
    go middle a rest = deep (one (Leaf first)) middle (digit (map Leaf (a : rest)))

misshapen :: a
misshapen = errorWithoutStackTrace "Data.Sequence: a node is at the wrong depth"

-- * Joining and splitting

append :: Tree a -> [Node a] -> Tree a -> Tree a
append Nil between right = foldr cons right between
append left between Nil = foldl snoc left between
append (Single a) between right = cons a (append Nil between right)
append left between (Single z) = snoc (append left between Nil) z
append (Deep m front first innerBack) between (Deep n innerFront second back) =
  let !middle = append first (grouped (children innerBack (between ++ children innerFront []))) second
   in Deep (m + sum (map weight between) + n) front middle back

-- | What is before an item, the item, and what is after it.
data Split side a = Split !side !(Node a) !side

splitItems :: Int -> [Node a] -> Split [Node a] a
splitItems !_ [] = misshapen
splitItems i (item : rest)
  | i < weight item = Split [] item rest
  | Split before found after <- splitItems (i - weight item) rest = Split (item : before) found after

-- | Splits a tree at the item that holds this position, which is in range.
split :: Int -> Tree a -> Split (Tree a) a
split !_ Nil = misshapen
split _ (Single item) = Split Nil item Nil
split i (Deep n front middle back)
  | i < weight front, Split before item after <- splitItems i (children front []) =
      Split (fromItems before) item (withFront after middle)
  | i >= backStart, Split before item after <- splitItems (i - backStart) (children back []) =
      Split (withBack middle before) item (fromItems after)
  | Split left node right <- split (i - weight front) middle,
    Split before item after <- splitItems (i - weight front - size left) (children node []) =
      Split (withBack left before) item (withFront after right)
  where
    backStart = n - weight back
    withFront [] inner = refillFront (size inner + weight back) inner back
    withFront items inner = deep (digit items) inner back
    withBack inner [] = refillBack (weight front + size inner) front inner
    withBack inner items = deep front inner (digit items)

-- * One position, which is in range

-- | The leaf at a position.
leafAt :: Int -> Tree a -> Node a
leafAt !_ Nil = misshapen
leafAt i (Single item) = leafIn i item
leafAt i (Deep n front middle back)
  | i < weight front = leafIn i front
  | i < n - weight back = leafAt (i - weight front) middle
  | otherwise = leafIn (i - (n - weight back)) back

leafIn :: Int -> Node a -> Node a
leafIn !i node = case node of
  Leaf _ -> node
  One _ a -> leafIn i a
  Two _ a b -> among2 i a b
  Three _ a b c -> among3 i a b c
  Four _ a b c d -> if i < weight a then leafIn i a else among3 (i - weight a) b c d
  where
    among2 j a b = if j < weight a then leafIn j a else leafIn (j - weight a) b
    among3 j a b c = if j < weight a then leafIn j a else among2 (j - weight a) b c

-- | Replaces the element at a position by the leaf that the function makes of it.
adjust :: (a -> Node a) -> Int -> Tree a -> Tree a
adjust _ !_ Nil = Nil
adjust f i (Single item) = Single (adjustIn f i item)
adjust f i (Deep n front middle back)
  | i < weight front = Deep n (adjustIn f i front) middle back
  | i < n - weight back = let !new = adjust f (i - weight front) middle in Deep n front new back
  | otherwise = Deep n front middle (adjustIn f (i - (n - weight back)) back)

adjustIn :: (a -> Node a) -> Int -> Node a -> Node a
adjustIn f !i node = case node of
  Leaf x -> f x
  One n a -> One n $! adjustIn f i a
  Two n a b | !a' <- first a, !b' <- at (weight a) b -> Two n a' b'
  Three n a b c | !a' <- first a, !b' <- at (weight a) b, !c' <- at (n - weight c) c -> Three n a' b' c'
  Four n a b c d
    | !a' <- first a, !b' <- at (weight a) b, !c' <- at (weight a + weight b) c, !d' <- at (n - weight d) d ->
        Four n a' b' c' d'
  where
    first = at 0
    at start child = if start <= i && i - start < weight child then adjustIn f (i - start) child else child

-- * Traversals

-- | Maps over a tree whose first element is at the given position.
mapFrom :: (Int -> a -> b) -> Int -> Tree a -> Tree b
mapFrom _ !_ Nil = Nil
mapFrom f i (Single item) = Single (mapNode f i item)
mapFrom f i (Deep n front middle back) =
  Deep n (mapNode f i front) (mapFrom f (i + weight front) middle) (mapNode f (i + n - weight back) back)

mapNode :: (Int -> a -> b) -> Int -> Node a -> Node b
mapNode f !i (Leaf x) = Leaf (f i x)
mapNode f i node = mapChildren (\offset -> mapNode f (i + offset)) node

-- | Replaces each child by one of the same weight. The function gets the number of elements before the child.
mapChildren :: (Int -> Node a -> Node b) -> Node a -> Node b
mapChildren at node = case node of
  One n a -> One n (at 0 a)
  Two n a b -> Two n (at 0 a) (at (n - weight b) b)
  Three n a b c -> Three n (at 0 a) (at (weight a) b) (at (n - weight c) c)
  Four n a b c d -> Four n (at 0 a) (at (weight a) b) (at (weight a + weight b) c) (at (n - weight d) d)
  Leaf _ -> misshapen
{-# INLINE mapChildren #-}

mirror :: Tree a -> Tree a
mirror Nil = Nil
mirror (Single item) = Single (mirrorNode item)
mirror (Deep n front middle back) = Deep n (mirrorNode back) (mirror middle) (mirrorNode front)

mirrorNode :: Node a -> Node a
mirrorNode leaf@(Leaf _) = leaf
mirrorNode (One n a) = One n (mirrorNode a)
mirrorNode (Two n a b) = Two n (mirrorNode b) (mirrorNode a)
mirrorNode (Three n a b c) = Three n (mirrorNode c) (mirrorNode b) (mirrorNode a)
mirrorNode (Four n a b c d) = Four n (mirrorNode d) (mirrorNode c) (mirrorNode b) (mirrorNode a)

foldRight :: (a -> b -> b) -> b -> Tree a -> b
foldRight f = flip tree
  where
    tree Nil end = end
    tree (Single item) end = node item end
    tree (Deep _ front middle back) end = node front (tree middle (node back end))
    node (Leaf x) end = f x end
    node (One _ a) end = node a end
    node (Two _ a b) end = node a (node b end)
    node (Three _ a b c) end = node a (node b (node c end))
    node (Four _ a b c d) end = node a (node b (node c (node d end)))

foldLeft' :: (b -> a -> b) -> b -> Tree a -> b
foldLeft' f = tree
  where
    tree !start Nil = start
    tree start (Single item) = node start item
    tree start (Deep _ front middle back) = node (tree (node start front) middle) back
    node !start (Leaf x) = f start x
    node start (One _ a) = node start a
    node start (Two _ a b) = node (node start a) b
    node start (Three _ a b c) = node (node (node start a) b) c
    node start (Four _ a b c d) = node (node (node (node start a) b) c) d

traverseTree :: Applicative f => (a -> f b) -> Tree a -> f (Tree b)
traverseTree f = tree
  where
    tree Nil = pure Nil
    tree (Single item) = Single <$> node item
    tree (Deep n front middle back) = liftA3 (Deep n) (node front) (tree middle) (node back)
    node (Leaf x) = Leaf <$> f x
    node (One n a) = One n <$> node a
    node (Two n a b) = liftA2 (Two n) (node a) (node b)
    node (Three n a b c) = liftA3 (Three n) (node a) (node b) (node c)
    node (Four n a b c d) = liftA3 (Four n) (node a) (node b) (node c) <*> node d
