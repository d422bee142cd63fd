-- | Finger trees that are built as they are looked at: one element takes logarithmic time, and all take linear time.
module Keen.Containers.FingerTree.Incremental (replicated, mapNarrowing, alongside, suffixes) where

import Control.Applicative (liftA2, liftA3)
import Keen.Containers.FingerTree
import Prelude

-- | Runs an action so many times. Each level of the tree has one action for its items, which it uses for them all.
replicated :: Applicative f => Int -> f a -> f (Tree a)
replicated total action = level total 1 (Leaf <$> action)
  where
    level :: Applicative f => Int -> Int -> f (Node a) -> f (Tree a)
    level 0 !_ _ = pure Nil
    level 1 _ item = Single <$> item
    level count each item = liftA3 (Deep (count * each)) (node front) (level inner (3 * each) (node 3)) (node back)
      where
        front = min 3 (count `quot` 2)
        inner = max 0 (count - front - 2) `quot` 3
        back = count - front - 3 * inner
        node 1 = One each <$> item
        node 2 = liftA2 (Two (2 * each)) item item
        node 3 = liftA3 (Three (3 * each)) item item item
        node _ = liftA3 (Four (4 * each)) item item item <*> item

-- | Maps with a context that @narrow first final@ cuts down to the positions under each node on the way.
mapNarrowing :: (Int -> Int -> s -> s) -> (Int -> s -> a -> b) -> s -> Tree a -> Tree b
mapNarrowing narrow f = tree 0
  where
    tree !_ _ Nil = Nil
    tree i outer (Single item) = Single (node i outer item)
    tree i outer (Deep n front middle back) =
      let !own = narrow i (i + n - 1) outer
       in Deep n (node i own front) (tree (i + weight front) own middle) (node (i + n - weight back) own back)
    node !i outer item =
      let !own = narrow i (i + weight item - 1) outer
       in case item of
            Leaf x -> Leaf (f i own x)
            _ -> mapChildren (\offset -> node (i + offset) own) item

-- | A node and the position of its first element.
data Window a = Window !Int !(Node a)

-- | Pairs the element at each position @i@ of the first tree with that at @source i@ in the second. @source@ never
-- falls, and stays in range.
alongside :: (Int -> Int) -> (Int -> a -> b -> c) -> Tree a -> Tree b -> Tree c
alongside _ _ Nil _ = Nil
alongside source f tree other = mapNarrowing narrow pair (Window 0 (asNode other)) tree
  where
    narrow first final window = enclosing (source first) (source final) window
    pair i (Window _ (Leaf y)) x = f i x y
    pair _ _ _ = misshapen

-- | The elements of a tree under one node, whose children differ in depth.
asNode :: Tree a -> Node a
asNode Nil = misshapen
asNode (Single item) = item
asNode (Deep n front middle back)
  | n == weight front + weight back = Two n front back
  | otherwise = Three n front (asNode middle) back

-- | The least node in a window that holds both positions.
enclosing :: Int -> Int -> Window a -> Window a
enclosing !first !final window@(Window start node) = case node of
  Leaf _ -> window
  One _ a -> try start a (const window)
  Two _ a b -> try start a $ \i -> try i b (const window)
  Three _ a b c -> try start a $ \i -> try i b $ \j -> try j c (const window)
  Four _ a b c d -> try start a $ \i -> try i b $ \j -> try j c $ \k -> try k d (const window)
  where
    try at child later
      | first >= at + weight child = later (at + weight child)
      | final < at + weight child = enclosing first final (Window at child)
      | otherwise = window

-- | A tree of the same shape, in which each item gives way to what the function makes of the tree from there on.
suffixes :: (Tree a -> Node b) -> Tree a -> Tree b
suffixes _ Nil = Nil
suffixes f tree@(Single _) = Single (f tree)
suffixes f (Deep n front middle back) =
  Deep n (before middle front) (suffixes within middle) (fromEachChild (f . fromItems) back)
  where
    within inner = case viewFront inner of
      View node rest -> before rest node
      Exhausted -> misshapen
    before inner = fromEachChild (\items -> f (foldr cons (refillFront (size inner + weight back) inner back) items))

-- | Replaces each child by what the function makes of it and those after it.
fromEachChild :: ([Node a] -> Node b) -> Node a -> Node b
fromEachChild f node = mapChildren (\offset _ -> f (from offset (children node []))) node
  where
    from offset (item : rest) | offset > 0 = from (offset - weight item) rest
    from _ items = items
