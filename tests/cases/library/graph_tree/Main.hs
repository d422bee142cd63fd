-- Data.Graph on pseudo-random graphs, and Data.Tree.
import Data.Graph
import Data.List (foldl')
import Data.Tree

-- A checksum of the shown results, so that a line of output covers many inputs.
check :: String -> [String] -> IO ()
check name results = putStrLn (name ++ " " ++ show (foldl' step 0 (concat results)))
  where step h c = (h * 31 + fromEnum c) `mod` 1000000007

randoms :: Int -> [Int]
randoms = map (`div` 65536) . tail . iterate (\x -> (x * 1103515245 + 12345) `mod` 2147483648)

main :: IO ()
main = do
  let edgeLists = [take seed (zip (vertex seed) (vertex (seed + 99))) | seed <- [0 .. 24]]
      vertex = map (`mod` 10) . randoms
      each name f = check name [f (buildG (0, 9) es) | es <- edgeLists]
  each "edges" $ \g -> show (edges g, transposeG g, indegree g, outdegree g)
  each "search" $ \g -> show (dff g, topSort g, reverseTopSort g, reachable g 3, path g 1 2)
  each "components" $ show . components
  each "strong" $ show . scc
  each "biconnected" $ \g -> show (bcc (buildG (0, 9) (edges g ++ edges (transposeG g))))
  check "keyed" [show (stronglyConnComp [(v, v, 77 : [b | (a, b) <- es, a == v]) | v <- [9, 8 .. 0]]) | es <- edgeLists]
  let divisors n = (n, [d | d <- [2 .. n - 1], n `mod` d == 0])
      tree = unfoldTree divisors (12 :: Int)
  putStr (drawForest [fmap show tree, Node "two\nlines" [Node "a\nb" [], Node "c" []]])
  print (flatten tree, levels tree, foldTree (\x xs -> x - sum xs) tree, length tree, read (show tree) == tree)
  print (flatten (Node (+ 1) [Node (* 2) []] <*> tree), flatten (tree >>= \x -> Node x [pure 0]))
  print (unfoldTreeM (\n -> ([n], divisors n)) 12)
  print (fmap (== tree) (unfoldTreeM_BF (\n -> ([n], divisors n)) 12))
