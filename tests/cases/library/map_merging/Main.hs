import Data.Functor.Identity
import qualified Data.IntMap as IntMap
import qualified Data.IntMap.Merge.Lazy as I
import qualified Data.IntMap.Merge.Strict as IS
import qualified Data.IntSet as IntSet
import qualified Data.Map as Map
import Data.Map.Merge.Lazy
import qualified Data.Map.Merge.Strict as S
import Control.Exception
import Data.Semigroup (stimes)

keyLists :: [[Int]]
keyLists = [[], [0], [-3 .. 70], [minBound, -65, -64, -1, 63, 64, 4096, maxBound], [1, 130 .. 3000], [5, 9, 2, 9, 200, -7]]

forced :: a -> IO String
forced x = either (\(ErrorCall message) -> message) (const "lazy") <$> try (evaluate x)

main = do
  let left = [(-5, 'a'), (1, 'b'), (3, 'c'), (900, 'd')]
      right = [(-9, 1), (1, 2), (2, 3), (900, 4 :: Int)]
      note tag key x = ([tag : show key], x)
  print (merge (mapMissing (\_ c -> [c])) (mapMaybeMissing (\k n -> if k > 0 then Just (show n) else Nothing))
          (zipWithMatched (\_ c n -> replicate n c)) (Map.fromList left) (Map.fromList right))
  print (merge preserveMissing dropMissing (zipWithMaybeMatched (\k c _ -> if k > 1 then Just c else Nothing)) (Map.fromList left) (Map.fromList right))
  print (mergeA (traverseMissing (note 'l')) (traverseMissing (\k _ -> note 'r' k '?')) (zipWithAMatched (\k c _ -> note 'b' k c)) (Map.fromList left) (Map.fromList right))
  print (I.mergeA (I.traverseMissing (note 'l')) (I.traverseMissing (\k _ -> note 'r' k '?')) (I.zipWithAMatched (\k c _ -> note 'b' k c)) (IntMap.fromList (tail left)) (IntMap.fromList (tail right)))
  print (I.merge (I.filterMissing (\k _ -> k < 0)) (toEnum . (+ 64) <$> I.preserveMissing) (I.zipWithMatched (\_ c _ -> succ c)) (IntMap.fromList left) (IntMap.fromList right))
  print (mergeA (filterAMissing (\_ _ -> [True, False])) dropMissing (zipWithMaybeAMatched (\_ _ _ -> [Nothing])) (Map.fromList left) (Map.fromList right))
  print (runIdentity (runWhenMissing (mapMissing (+) >>= \n -> mapMissing (\_ x -> n * x)) 2 (5 :: Int)))
  mapM_ (>>= putStrLn)
    [ forced (merge (mapMissing (\_ _ -> error "strict")) dropMissing (zipWithMatched (\_ _ _ -> ())) (Map.fromList left) Map.empty)
    , forced (S.merge (S.mapMissing (\_ _ -> error "strict")) S.dropMissing (S.zipWithMatched (\_ _ _ -> ())) (Map.fromList left) Map.empty)
    , forced (IS.merge IS.dropMissing IS.dropMissing (IS.zipWithMatched (\_ _ _ -> error "strict")) (IntMap.fromList left) (IntMap.fromList right))
    ]
  let entries keys = zip keys [0 :: Int ..]
      ordinary keys = Map.toList (Map.fromList (entries keys))
      built keys = IntMap.fromList (entries keys)
  print (and [IntMap.toList (built keys) == ordinary keys && all (\(k, x) -> built keys IntMap.! k == x) (ordinary keys) | keys <- keyLists])
  print (and [IntSet.fromList keys == foldr IntSet.insert IntSet.empty keys | keys <- keyLists])
  print (and [ IntMap.toList (IntMap.restrictKeys (built keys) set) == filter ((`elem` others) . fst) (ordinary keys)
                 && IntMap.toList (IntMap.withoutKeys (built keys) set) == filter ((`notElem` others) . fst) (ordinary keys)
             | keys <- keyLists, others <- keyLists, let set = IntSet.fromList others ])
  print (stimes 0 (Map.fromList left), stimes 3 (IntSet.fromList [1, 2]))
  putStr (IntSet.showTree (IntSet.fromList [1, 2, 70, 200]))
