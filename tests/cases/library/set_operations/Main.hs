-- The operations of Data.Set and Data.IntSet on pseudo-random sets.
import qualified Data.IntSet as I
import Data.List (foldl', sort)
import qualified Data.Set as S

-- A checksum of the shown results, so that a line of output covers many inputs.
check :: String -> [String] -> IO ()
check name results = putStrLn (name ++ " " ++ show (foldl' step 0 (concat results)))
  where step h c = (h * 31 + fromEnum c) `mod` 1000000007

randoms :: Int -> [Int]
randoms = map (`div` 65536) . tail . iterate (\x -> (x * 1103515245 + 12345) `mod` 2147483648)

key :: Int -> Int
key r = [0, 64, 4096, minBound] !! (r `mod` 4) + r `div` 4 `mod` 11 - 5

main :: IO ()
main = do
  let lists = [take (seed * 5 `mod` 23) (map key (randoms seed)) | seed <- [0 .. 7]]
      keys = map key (take 8 (randoms 3))
      sets = map S.fromList lists
      ints = map I.fromList lists
  check "member" [show (S.member k s, S.insert k s, S.delete k s, S.alterF (\b -> [b, not b]) k s) | s <- sets, k <- keys]
  check "int member" [show (I.member k s, I.insert k s, I.delete k s, I.alterF (\b -> [b, not b]) k s) | s <- ints, k <- keys]
  check "order" [show ([f k s | f <- [S.lookupLT, S.lookupLE, S.lookupGT, S.lookupGE]], S.splitMember k s) | s <- sets, k <- keys]
  check "int order" [show ([f k s | f <- [I.lookupLT, I.lookupLE, I.lookupGT, I.lookupGE]], I.splitMember k s) | s <- ints, k <- keys]
  check "ends" [show (S.minView s, S.maxView s, S.size s, S.toDescList s, read (show s) == s) | s <- sets]
  check "int ends" [show (I.minView s, I.maxView s, I.size s, I.toDescList s, read (show s) == s) | s <- ints]
  check "fold" [show ([f (-) 0 s | f <- [S.foldr, S.foldr', S.foldl, S.foldl']], S.partition even s, S.map (`div` 3) s) | s <- sets]
  check "int fold" [show ([f (-) 0 s | f <- [I.foldr, I.foldr', I.foldl, I.foldl']], I.partition even s, I.map (`div` 3) s) | s <- ints]
  check "two" [ show (a <> b, a S.\\ b, S.intersection a b, S.disjoint a b, S.isSubsetOf b a, S.isProperSubsetOf b a, compare a b)
              | a <- sets, b <- S.filter even a : sets ]
  check "int two" [ show (a <> b, a I.\\ b, I.intersection a b, I.disjoint a b, I.isSubsetOf b a, I.isProperSubsetOf b a, compare a b, a == b)
                  | a <- ints, b <- I.filter even a : ints ]
  check "positions" [show (S.elemAt i s, S.deleteAt i s, S.splitAt i s) | s <- sets, i <- [0, 3 .. S.size s - 1]]
  check "sorted" [show (S.fromAscList (sort xs), S.fromDescList (reverse (sort xs)), I.fromAscList (sort xs)) | xs <- lists]
  print (S.powerSet (S.fromList "abc"), all S.valid (S.powerSet (S.fromList "abcdefg")))
  print (S.cartesianProduct (S.fromList "ab") (S.fromList [False, True]), S.disjointUnion (S.fromList "ab") (S.singleton ()))
  print (S.spanAntitone (< 'c') (S.fromList "abcd"), S.lookupIndex 'c' (S.fromList "abcd"), Just (I.singleton (-1)))
