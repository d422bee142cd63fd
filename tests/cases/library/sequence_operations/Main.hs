-- The operations of Data.Sequence, on sequences that were built in different ways.
import Data.Foldable (foldl', foldr', toList)
import Data.Sequence ((<|), (><), (|>))
import qualified Data.Sequence as Q

-- A checksum of the shown results, so that a line of output covers many inputs.
check :: String -> [String] -> IO ()
check name results = putStrLn (name ++ " " ++ show (foldl' step 0 (concat results)))
  where step h c = (h * 31 + fromEnum c) `mod` 1000000007

randoms :: Int -> [Int]
randoms = map (`div` 65536) . tail . iterate (\x -> (x * 1103515245 + 12345) `mod` 2147483648)

grow :: Q.Seq Int -> Int -> Q.Seq Int
grow q r = case r `mod` 7 of
  0 -> r <| q
  1 -> Q.reverse q |> r
  2 -> Q.drop (at q) q >< Q.take (at q) q
  3 -> Q.insertAt (at q) r q
  4 -> Q.deleteAt (at q) q
  5 -> Q.take 150 (q >< Q.take (at q) q)
  _ -> q |> r
  where at s = r `div` 7 `mod` (Q.length s + 1)

main :: IO ()
main = do
  let seqs = [fmap (`mod` 50) (foldl' grow Q.empty (take (seed * seed) (randoms seed))) | seed <- [0 .. 10]]
      each name f = check name (map f seqs)
      at name f = check name [f i q | q <- seqs, i <- [-1, 0, 1, 5, 14, 41, Q.length q - 1, Q.length q]]
      drain q = case Q.viewl q of
        Q.EmptyL -> []
        x Q.:< rest -> x : case Q.viewr rest of { Q.EmptyR -> []; middle Q.:> z -> z : drain middle }
  print (map Q.length seqs)
  each "views" $ \q -> show (drain q, Q.viewl q, Q.viewr q, read (show q) == q)
  each "index" $ \q -> show (map (Q.index q) [0 .. Q.length q - 1], foldl' (flip (Q.adjust' negate)) q [0 .. Q.length q])
  at "change" $ \i q -> show (q Q.!? i, Q.update i 0 q, Q.insertAt i 0 q, Q.deleteAt i q, Q.splitAt i q)
  each "fold" $ \q -> show (map (\f -> f (-) 0 q) [foldr, foldr', foldl, foldl'], Q.foldlWithIndex (\s i x -> s * 2 + i - x) 0 q)
  each "traverse" $ \q -> show (Q.mapWithIndex (-) q, Q.traverseWithIndex (\i x -> ([x], i)) q, Q.foldMapWithIndex (\i x -> [i * x]) q)
  each "span" $ \q -> show (map (\f -> f (> 9) q) [Q.spanl, Q.spanr, Q.breakl, Q.breakr, Q.partition], Q.filter even q)
  each "find" $ \q -> show (Q.findIndicesL even q, Q.findIndicesR even q, Q.elemIndexL 7 q, Q.elemIndexR 7 q)
  each "sort" $ \q -> show (Q.sort q, Q.sortOn (`mod` 3) q, Q.unstableSort q, Q.intersperse 0 q)
  each "scan" $ \q -> show (Q.scanl (-) 0 q, Q.scanr (-) 0 q, Q.scanl1 (-) (0 <| q), Q.scanr1 (-) (0 <| q))
  each "parts" $ \q -> show (Q.chunksOf 4 q, fmap sum (Q.tails q), fmap sum (Q.inits q), Q.cycleTaking 77 (q |> 1))
  each "zip" $ \q -> show (Q.unzip (Q.zip q (Q.drop 2 q)), Q.zipWith3 (\a b c -> a + b - c) q (Q.reverse q) q)
  let small = Q.fromList [1, 2, 3 :: Int]
      huge = Q.fromFunction (10 ^ 15) (* 2)
  print ((,) <$> small <*> Q.fromList "ab", small >>= (`Q.replicate` 'x'), small *> small, Q.replicateA 2 [False, True])
  print (Q.iterateN 4 (* 2) 1, Q.unfoldl (\n -> if n > 3 then Nothing else Just (n + 1, n)) 0)
  print (Q.index huge (10 ^ 14), toList (Q.take 3 (Q.drop 999 (Q.reverse huge))))
