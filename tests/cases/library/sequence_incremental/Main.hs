-- Sequences of a billion elements of which few are looked at, and the same operations on every small size.
import Control.Applicative
import Data.Foldable (toList)
import qualified Data.List as List
import Data.Semigroup (stimes)
import Data.Sequence (Seq, (<|), (><), (|>))
import qualified Data.Sequence as Seq

shapes :: Int -> [Seq Int]
shapes n = [Seq.fromList [1 .. n], foldr (<|) Seq.empty [1 .. n], Seq.fromFunction n (+ 1), Seq.fromList [1 .. half] >< Seq.fromList [half + 1 .. n]]
  where half = n `div` 2

agrees :: Eq a => Seq a -> [a] -> Bool
agrees xs ys = length xs == length ys && toList xs == ys && map (Seq.index xs) [0 .. length xs - 1] == ys && drain xs == ys
  where drain s = case Seq.viewr s of { Seq.EmptyR -> []; rest Seq.:> x -> drain rest ++ [x] }

chunks :: Int -> [a] -> [[a]]
chunks k = takeWhile (not . null) . map (take k) . iterate (drop k)

main = do
  let huge = Seq.fromFunction 1000000000 id
      at = Seq.index
      small = [xs | n <- [0 .. 12] ++ [27, 40], xs <- shapes n]
      few = [xs | n <- [0, 1, 5, 11], xs <- take 2 (shapes n)]
  print (Seq.zip huge (Seq.reverse huge) `at` 12345, Seq.zipWith3 (,,) huge huge (0 <| huge) `at` 999999999)
  print (Seq.intersperse (-1) huge `at` 1999999998, Seq.intersperse (-1) huge `at` 7)
  print (liftA2 (,) huge huge `at` 123456789987654321, (huge <* huge) `at` 5000000001, ('x' <$ huge) `at` 77)
  print (Seq.tails huge `at` 999999998, length (Seq.inits huge `at` 500000000), Seq.chunksOf 3 huge `at` 333333333)
  print (fmap length (Seq.replicateA 1000000000 (Just ())), stimes 100000000 (Seq.fromList "abc") `at` 200000000)
  print (and [Seq.zip xs ys `agrees` zip (toList xs) (toList ys) | xs <- small, ys <- few ++ [xs |> 0]])
  print (and [liftA2 (,) xs ys `agrees` liftA2 (,) (toList xs) (toList ys) | xs <- few, ys <- few])
  print (and [Seq.intersperse 0 xs `agrees` List.intersperse 0 (toList xs) | xs <- small])
  print (and [fmap toList (Seq.tails xs) `agrees` List.tails (toList xs) | xs <- small])
  print (and [fmap toList (Seq.inits xs) `agrees` List.inits (toList xs) | xs <- small])
  print (and [fmap toList (Seq.chunksOf k xs) `agrees` chunks k (toList xs) | xs <- small, k <- [1, 4, 50]])
  print (Seq.replicateA 2 "ab", Seq.replicateA 7 (["."], ()), Seq.chunksOf maxBound (Seq.fromList "abc"))
