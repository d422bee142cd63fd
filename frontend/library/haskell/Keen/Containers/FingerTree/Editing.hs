-- | Inserting and deleting at one position, as in a B-tree: only the path to it is rebuilt. A node that would
-- have four children splits, and one that would have a single child shares those of a neighbour.
module Keen.Containers.FingerTree.Editing (insertBefore, deleteFrom) where

import Keen.Containers.FingerTree
import Prelude

-- | One item or two, which take the place of others.
data Items a = Whole !(Node a) | Halves !(Node a) !(Node a)

-- * A node of a given weight, from the items and the children around them

alone :: Int -> Items a -> Node a
alone n (Whole p) = One n p
alone n (Halves p q) = Two n p q

before1 :: Int -> Items a -> Node a -> Node a
before1 n (Whole p) z = Two n p z
before1 n (Halves p q) z = Three n p q z

after1 :: Int -> Node a -> Items a -> Node a
after1 n a (Whole p) = Two n a p
after1 n a (Halves p q) = Three n a p q

before2 :: Int -> Items a -> Node a -> Node a -> Node a
before2 n (Whole p) y z = Three n p y z
before2 n (Halves p q) y z = Four n p q y z

between :: Int -> Node a -> Items a -> Node a -> Node a
between n a (Whole p) z = Three n a p z
between n a (Halves p q) z = Four n a p q z

after2 :: Int -> Node a -> Node a -> Items a -> Node a
after2 n a b (Whole p) = Three n a b p
after2 n a b (Halves p q) = Four n a b p q

-- * Inserting

-- | Puts a leaf before the element at a position, which is in range.
insertBefore :: Node a -> Int -> Tree a -> Tree a
insertBefore _ !_ Nil = misshapen
insertBefore leaf i (Single item) = case grow leaf i item of
  Whole p -> Single p
  Halves p q -> Deep (weight item + 1) (one p) Nil (one q)
insertBefore leaf i (Deep n front middle back)
  | i < weight front = case front of
      Four _ a b c d -> insertBefore leaf i (Deep n (two a b) (cons (two c d) middle) back)
      _ -> Deep (n + 1) (widen leaf i front) middle back
  | i < backStart, !new <- insertBefore leaf (i - weight front) middle = Deep (n + 1) front new back
  | Four _ w x y z <- back = insertBefore leaf i (Deep n front (snoc middle (two w x)) (two y z))
  | otherwise = Deep (n + 1) front middle (widen leaf (i - backStart) back)
  where
    backStart = n - weight back

grow :: Node a -> Int -> Node a -> Items a
grow leaf !_ old@(Leaf _) = Halves leaf old
grow leaf i node = case widen leaf i node of
  Four _ a b c d -> Halves (two a b) (two c d)
  new -> Whole new

-- | Inserts under a node of at most three children, which may gain one.
widen :: Node a -> Int -> Node a -> Node a
widen leaf !i node = case node of
  One n a -> alone (n + 1) (grow leaf i a)
  Two n a b
    | i < weight a -> before1 (n + 1) (grow leaf i a) b
    | otherwise -> after1 (n + 1) a (grow leaf (i - weight a) b)
  Three n a b c
    | i < weight a -> before2 (n + 1) (grow leaf i a) b c
    | i < n - weight c -> between (n + 1) a (grow leaf (i - weight a) b) c
    | otherwise -> after2 (n + 1) a b (grow leaf (i - n + weight c) c)
  _ -> misshapen

-- * Deleting

-- | Removes the element at a position, which is in range. A middle tree of one item may leave that with one child.
deleteFrom :: Int -> Tree a -> Tree a
deleteFrom !_ Nil = misshapen
deleteFrom _ (Single (Leaf _)) = Nil
deleteFrom i (Single item) = Single (narrow i item)
deleteFrom i (Deep n front middle back)
  | i < weight front = case front of
      One _ a | View next rest <- viewFront middle -> deleteFrom i (Deep n (digit (a : children next [])) rest back)
              | otherwise -> withoutMiddle
      _ -> Deep (n - 1) (narrow i front) middle back
  | i < backStart = case deleteFrom (i - weight front) middle of
      Single (One _ item) -> fromItems (children front (item : children back []))
      new -> Deep (n - 1) front new back
  | otherwise = case back of
      One _ z | View next rest <- viewBack middle -> deleteFrom i (Deep n front rest (digit (children next [z])))
              | otherwise -> withoutMiddle
      _ -> Deep (n - 1) front middle (narrow (i - backStart) back)
  where
    backStart = n - weight back
    withoutMiddle = case children front (children back []) of
      [a, b, c, d, e] -> deleteFrom i (Deep n (two a b) Nil (three c d e))
      few -> fromItems (children (narrow i (digit few)) [])

-- | Deletes under a node of at least two children, which may lose one.
narrow :: Int -> Node a -> Node a
narrow !i node = case node of
  Two n a b -> alone (n - 1) (shrink i a b)
  Three n a b c
    | i < n - weight c -> before1 (n - 1) (shrink i a b) c
    | otherwise -> after1 (n - 1) a (shrink (i - weight a) b c)
  Four n a b c d
    | i < weight a + weight b -> before2 (n - 1) (shrink i a b) c d
    | otherwise -> after2 (n - 1) a b (shrink (i - weight a - weight b) c d)
  _ -> misshapen

-- | Deletes from two neighbours.
shrink :: Int -> Node a -> Node a -> Items a
shrink !i left@(Leaf _) right = Whole (if i == 0 then right else left)
shrink i left right
  | i < weight left = case (narrow i left, right) of
      (One _ a, Two _ b c) -> Whole (three a b c)
      (One _ a, Three _ b c d) -> Halves (two a b) (two c d)
      (new, _) -> Halves new right
  | otherwise = case (narrow (i - weight left) right, left) of
      (One _ c, Two _ a b) -> Whole (three a b c)
      (One _ d, Three _ a b c) -> Halves (two a b) (two c d)
      (new, _) -> Halves left new
