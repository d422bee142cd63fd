-- | Graph algorithms built on depth-first search (King and Launchbury 1995).
module Data.Graph
  ( Graph, Bounds, Edge, Vertex, Table, SCC (..), Tree (Node), Forest, buildG, graphFromEdges, graphFromEdges',
    vertices, edges, outdegree, indegree, transposeG, dfs, dff, topSort, reverseTopSort, components, scc, bcc,
    reachable, path, stronglyConnComp, stronglyConnCompR, flattenSCC, flattenSCCs
  )
where

import Control.Monad.ST (ST, runST)
import Data.Array
import Data.Array.ST (STUArray, newArray, readArray, writeArray)
import Data.List (sortOn)
import Data.Maybe (mapMaybe)
import Data.Tree hiding (edges)
import Keen.Containers.NFData

type Vertex = Int

type Edge = (Vertex, Vertex)

type Bounds = (Vertex, Vertex)

type Table a = Array Vertex a

type Graph = Array Vertex [Vertex]

data SCC vertex = AcyclicSCC vertex | CyclicSCC [vertex]
  deriving (Eq, Show, Read, Functor, Foldable, Traversable)

instance NFData vertex => NFData (SCC vertex) where
  rnf = rnfElements

flattenSCC :: SCC vertex -> [vertex]
flattenSCC = foldr (:) []

flattenSCCs :: [SCC vertex] -> [vertex]
flattenSCCs = concatMap flattenSCC

buildG :: Bounds -> [Edge] -> Graph
buildG = accumArray (flip (:)) []

-- | Numbers the nodes in the order of their keys. An edge to an unknown key is ignored.
graphFromEdges :: Ord key => [(node, key, [key])] -> (Graph, Vertex -> (node, key, [key]), key -> Maybe Vertex)
graphFromEdges nodes = (fmap (\(_, _, targets) -> mapMaybe vertexOf targets) table, (table !), vertexOf)
  where
    table = listArray (0, length nodes - 1) (sortOn keyOf nodes)
    keyOf (_, key, _) = key
    vertexOf key = uncurry search (bounds table)
      where
        search low high
          | low > high = Nothing
          | otherwise =
              let middle = (low + high) `div` 2
               in case compare key (keyOf (table ! middle)) of
                    LT -> search low (middle - 1)
                    EQ -> Just middle
                    GT -> search (middle + 1) high

graphFromEdges' :: Ord key => [(node, key, [key])] -> (Graph, Vertex -> (node, key, [key]))
graphFromEdges' nodes = let (graph, nodeOf, _) = graphFromEdges nodes in (graph, nodeOf)

vertices :: Graph -> [Vertex]
vertices = indices

edges :: Graph -> [Edge]
edges graph = [(from, to) | (from, targets) <- assocs graph, to <- targets]

outdegree, indegree :: Graph -> Array Vertex Int
outdegree = fmap length
indegree = outdegree . transposeG

transposeG :: Graph -> Graph
transposeG graph = buildG (bounds graph) (reversedEdges graph)

reversedEdges :: Graph -> [Edge]
reversedEdges graph = [(to, from) | (from, to) <- edges graph]

dfs :: Graph -> [Vertex] -> Forest Vertex
dfs graph roots = runST (newArray (bounds graph) False >>= \seen -> explore graph seen roots)

explore :: Graph -> STUArray s Vertex Bool -> [Vertex] -> ST s (Forest Vertex)
explore _ _ [] = return []
explore graph seen (vertex : later) = do
  visited <- readArray seen vertex
  if visited
    then explore graph seen later
    else do
      writeArray seen vertex True
      children <- explore graph seen (graph ! vertex)
      siblings <- explore graph seen later
      return (Node vertex children : siblings)

dff :: Graph -> Forest Vertex
dff graph = dfs graph (vertices graph)

topSort, reverseTopSort :: Graph -> [Vertex]
topSort = reverse . reverseTopSort
reverseTopSort = foldr (\tree rest -> foldr (:) rest (PostOrder tree)) [] . dff

components, scc :: Graph -> Forest Vertex
components graph = dff (buildG (bounds graph) (edges graph ++ reversedEdges graph))
scc graph = dfs graph (topSort (transposeG graph))

reachable :: Graph -> Vertex -> [Vertex]
reachable graph from = concatMap flatten (dfs graph [from])

path :: Graph -> Vertex -> Vertex -> Bool
path graph from to = to `elem` reachable graph from

-- | The biconnected components of an undirected graph.
bcc :: Graph -> Forest [Vertex]
bcc graph = [Node (root : members []) (nested []) | Node root children <- forest, (_, members, nested) <- map climb children]
  where
    forest = dff graph
    order = array (bounds graph) (zip (concatMap flatten forest) [0 :: Int ..])
    -- The earliest vertex that a subtree has an edge to, its part of the component that its root's parent is
    -- in, and the components that hang from that part.
    climb (Node vertex children) = (earliest, (vertex :) . joined, foldr ((.) . hanging) id below)
      where
        below = map climb children
        here = order ! vertex
        earliest = minimum (here : map (order !) (graph ! vertex) ++ [reach | (reach, _, _) <- below])
        joined = foldr (.) id [members | (reach, members, _) <- below, reach < here]
        hanging (reach, members, nested)
          | reach < here = nested
          | otherwise = (Node (vertex : members []) (nested []) :)

stronglyConnComp :: Ord key => [(node, key, [key])] -> [SCC node]
stronglyConnComp = map (fmap (\(node, _, _) -> node)) . stronglyConnCompR

stronglyConnCompR :: Ord key => [(node, key, [key])] -> [SCC (node, key, [key])]
stronglyConnCompR nodes = map component (scc graph)
  where
    (graph, nodeOf) = graphFromEdges' nodes
    component (Node vertex []) | vertex `notElem` graph ! vertex = AcyclicSCC (nodeOf vertex)
    component tree = CyclicSCC (map nodeOf (flatten tree))
