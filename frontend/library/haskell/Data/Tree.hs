{-# NEWER leaves, edges, pathsToRoot, PostOrder, unPostOrder #-}
-- | Trees in which a node has any number of children.
module Data.Tree
  ( Tree (..), Forest, drawTree, drawForest, flatten, levels, foldTree, unfoldTree, unfoldForest, unfoldTreeM,
    unfoldForestM, unfoldTreeM_BF, unfoldForestM_BF,
    leaves, edges, pathsToRoot, PostOrder (..)
  )
where

import Control.Monad.Fix
import Control.Monad.Zip
import Data.Foldable (toList)
import Data.List (mapAccumL)
import Keen.Containers.NFData

data Tree a = Node {rootLabel :: a, subForest :: [Tree a]}
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

type Forest a = [Tree a]

instance Applicative Tree where
  pure x = Node x []
  Node f functions <*> tree@(Node x arguments) = Node (f x) (map (fmap f) arguments ++ map (<*> tree) functions)

instance Monad Tree where
  Node x children >>= f = case f x of
    Node y others -> Node y (others ++ map (>>= f) children)

instance MonadZip Tree where
  mzipWith f (Node x xs) (Node y ys) = Node (f x y) (zipWith (mzipWith f) xs ys)

instance MonadFix Tree where
  mfix f = case fix (f . rootLabel) of
    Node x children -> Node x [mfix (\y -> subForest (f y) !! i) | (i, _) <- zip [0 ..] children]

instance NFData a => NFData (Tree a) where
  rnf = rnfElements

drawTree :: Tree String -> String
drawTree = unlines . drawing

drawForest :: [Tree String] -> String
drawForest = unlines . map drawTree

drawing :: Tree String -> [String]
drawing (Node label children) = lines label ++ branches children
  where
    branches [] = []
    branches [final] = attach "`- " "   " final
    branches (child : rest) = attach "+- " "|  " child ++ branches rest
    attach first later child = "|" : zipWith (++) (first : repeat later) (drawing child)

flatten :: Tree a -> [a]
flatten = toList

levels :: Tree a -> [[a]]
levels tree = map (map rootLabel) (takeWhile (not . null) (iterate (concatMap subForest) [tree]))

leaves :: Tree a -> [a]
leaves tree = go tree []
  where
    go (Node x children) rest = if null children then x : rest else foldr go rest children

edges :: Tree a -> [(a, a)]
edges tree = go tree []
  where
    go (Node x children) rest = foldr (\child later -> (x, rootLabel child) : go child later) rest children

pathsToRoot :: Tree a -> Tree (a, [a])
pathsToRoot = go []
  where
    go above (Node x children) = Node (x, above) (map (go (x : above)) children)

-- | A tree in which a label is visited after the labels below it.
newtype PostOrder a = PostOrder {unPostOrder :: Tree a}
  deriving (Eq, Ord, Show, Read, Functor)

instance Foldable PostOrder where
  foldr f end (PostOrder tree) = go tree end
    where
      go (Node x children) rest = foldr go (f x rest) children

instance Traversable PostOrder where
  traverse f = fmap PostOrder . go . unPostOrder
    where
      go (Node x children) = liftA2 (flip Node) (traverse go children) (f x)

foldTree :: (a -> [b] -> b) -> Tree a -> b
foldTree f (Node x children) = f x (map (foldTree f) children)

unfoldTree :: (b -> (a, [b])) -> b -> Tree a
unfoldTree grow seed = let (x, seeds) = grow seed in Node x (unfoldForest grow seeds)

unfoldForest :: (b -> (a, [b])) -> [b] -> [Tree a]
unfoldForest grow = map (unfoldTree grow)

unfoldTreeM :: Monad m => (b -> m (a, [b])) -> b -> m (Tree a)
unfoldTreeM grow seed = grow seed >>= \(x, seeds) -> Node x <$> unfoldForestM grow seeds

unfoldForestM :: Monad m => (b -> m (a, [b])) -> [b] -> m [Tree a]
unfoldForestM grow = mapM (unfoldTreeM grow)

unfoldTreeM_BF :: Monad m => (b -> m (a, [b])) -> b -> m (Tree a)
unfoldTreeM_BF grow seed = head <$> unfoldForestM_BF grow [seed]

-- | Grows a whole level before the next.
unfoldForestM_BF :: Monad m => (b -> m (a, [b])) -> [b] -> m [Tree a]
unfoldForestM_BF _ [] = return []
unfoldForestM_BF grow seeds = do
  level <- mapM grow seeds
  below <- unfoldForestM_BF grow (concatMap snd level)
  return (snd (mapAccumL adopt below level))
  where
    adopt trees (x, own) = let (children, rest) = splitAt (length own) trees in (rest, Node x children)
