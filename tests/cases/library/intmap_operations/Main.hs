-- The operations of Data.IntMap, lazy and strict, on pseudo-random maps.
import Control.Exception
import Data.List (foldl', sortOn)
import qualified Data.IntMap as M
import qualified Data.IntMap.Strict as S

-- A checksum of the shown results, so that a line of output covers many inputs.
check :: String -> [String] -> IO ()
check name results = putStrLn (name ++ " " ++ show (foldl' step 0 (concat results)))
  where step h c = (h * 31 + fromEnum c) `mod` 1000000007

randoms :: Int -> [Int]
randoms = map (`div` 65536) . tail . iterate (\x -> (x * 1103515245 + 12345) `mod` 2147483648)

key :: Int -> Int
key r = [0, 64, minBound, 2 ^ 62] !! (r `mod` 4) + r `div` 4 `mod` 11 - 5

main :: IO ()
main = do
  let lists = [take (seed * 5 `mod` 23) (zip (map key (randoms seed)) [seed ..]) | seed <- [0 .. 7]]
      maps = map M.fromList lists :: [M.IntMap Int]
      each name f = check name (map f maps)
      atKeys name f = check name [f k m | m <- maps, k <- map key (take 6 (randoms 3))]
      pairs name f = check name [f a b | a <- maps, b <- take 4 maps ++ [M.filter even a]]
      listed name f = check name (map f lists)
      combine k a b = k `mod` 5 + a * 3 - b
      perhaps k a = if even (k + a) then Just (a - 1) else Nothing
      side k a = if even (k + a) then Left a else Right (a + 1)
      sorted = sortOn fst
  atKeys "lookup" $ \k m -> show (m M.!? k, M.notMember k m, M.findWithDefault 0 k m)
  atKeys "neighbours" $ \k m -> show [f k m | f <- [M.lookupLT, M.lookupLE, M.lookupGT, M.lookupGE]]
  atKeys "insert" $ \k m -> show [M.insert k 1 m, M.insertWith (-) k 1 m, S.insertWithKey combine k 1 m, M.delete k m]
  atKeys "insertLookup" $ \k m -> show [M.insertLookupWithKey combine k 1 m, S.insertLookupWithKey combine k 1 m]
  atKeys "update" $ \k m -> show [M.adjust negate k m, S.adjustWithKey (+) k m, M.update (perhaps 0) k m, S.updateWithKey perhaps k m]
  atKeys "updateLookup" $ \k m -> show [M.updateLookupWithKey perhaps k m, S.updateLookupWithKey perhaps k m]
  atKeys "alter" $ \k m -> show (S.alter (maybe (Just 1) (perhaps 0)) k m : M.alterF (\old -> [Nothing, Just 0, old]) k m)
  atKeys "split" $ \k m -> show (M.split k m, M.splitLookup k m)
  each "ends" $ \m -> show (M.lookupMin m, M.lookupMax m, M.minView m, M.maxViewWithKey m, M.deleteMin m, M.deleteMax m)
  each "update ends" $ \m -> show [f m | not (M.null m), f <- [M.updateMin (perhaps 0), S.updateMaxWithKey perhaps, snd . M.deleteFindMin]]
  each "map" $ \m -> show [M.map (+ 1) m, S.mapWithKey (+) m, M.mapKeys (`div` 9) m, S.mapKeysWith (-) (`div` 9) m, M.mapKeysMonotonic id m]
  each "accumulate" $ \m -> show [f (\s k a -> (s + a, s - k)) 0 m | f <- [M.mapAccumWithKey, S.mapAccumRWithKey]]
  each "traverse" $ \m -> show [M.traverseWithKey (\k a -> ([k], a)) m, S.traverseMaybeWithKey (\k a -> ([a], perhaps k a)) m]
  each "filter" $ \m -> show (M.mapMaybeWithKey perhaps m, M.partition even m, M.mapEitherWithKey side m, S.mapEither (side 0) m)
  each "fold" $ \m -> show ([f (-) 0 m | f <- [M.foldr, M.foldr', M.foldl, M.foldl']], M.foldMapWithKey (\k a -> [k, a]) m, sum m, M.toDescList m)
  each "keys" $ \m -> show (M.keysSet m, S.fromSet negate (M.keysSet m), M.unions (M.splitRoot m) == m, read (show m) == m)
  pairs "union" $ \a b -> show [a <> b, M.unionWithKey combine a b, S.unionsWith (-) [a, b, a]]
  pairs "difference" $ \a b -> show [a M.\\ b, S.differenceWith perhaps a b, M.withoutKeys a (M.keysSet b)]
  pairs "intersection" $ \a b -> show [M.intersection a b, S.intersectionWithKey combine a b, M.restrictKeys a (M.keysSet b), M.compose a b]
  pairs "merge" $ \a b -> show (M.mergeWithKey (const perhaps) (M.filter odd) (M.map negate) a b)
  pairs "compare" $ \a b -> show (compare a b, a == b, M.disjoint a b, M.isSubmapOf b a, M.isProperSubmapOfBy (<=) b a)
  listed "fromList" $ \xs -> show [M.fromListWithKey combine xs, S.fromListWith (-) xs, S.fromList (sorted xs)]
  listed "fromAscList" $ \xs -> show [M.fromAscList (sorted xs), S.fromAscListWithKey combine (sorted xs)]
  let one = M.singleton 1 0 :: M.IntMap Int
      outcome m = (evaluate m >> return "lazy") `catch` \(ErrorCall _) -> return "strict"
  mapM (outcome . ($ one)) [M.insert 1 undefined, M.insertWith undefined 1 0, M.map undefined, M.adjust undefined 1, M.unionWith undefined one] >>= print
  mapM (outcome . ($ one)) [S.insert 1 undefined, S.insertWith undefined 1 0, S.map undefined, S.adjust undefined 1, S.unionWith undefined one] >>= print
  mapM outcome [S.insertWith (\_ old -> old) 1 undefined one, S.fromList [(1, undefined)], fmap undefined one] >>= print
  (evaluate (one M.! 2) >>= print) `catch` \(ErrorCall message) -> putStrLn message
