-- Insertions and deletions at every position of small sequences, and in a long walk, against lists.
import Data.Foldable (toList)
import Data.Sequence (Seq, (<|), (><), (|>))
import qualified Data.Sequence as Seq

agrees :: Seq Int -> [Int] -> Bool
agrees xs ys = toList xs == ys && map (Seq.index xs) [0 .. length xs - 1] == ys && toList (back >< front) == later ++ earlier
  where
    (front, back) = Seq.splitAt (length ys `div` 3) xs
    (earlier, later) = splitAt (length ys `div` 3) ys

insertAt :: Int -> Int -> [Int] -> [Int]
insertAt i x ys = take i ys ++ x : drop i ys

deleteAt :: Int -> [Int] -> [Int]
deleteAt i ys = if i < 0 then ys else take i ys ++ drop (i + 1) ys

-- Grows for so many steps and shrinks for as many, at scattered positions.
walk :: Int -> [(Seq Int, [Int])]
walk steps = scanl step (Seq.empty, []) [1 .. 2 * steps]
  where
    step (xs, ys) k
      | (k <= steps) /= (k `mod` 5 == 0) = (Seq.insertAt i k xs, insertAt i k ys)
      | otherwise = (Seq.deleteAt i xs, deleteAt i ys)
      where i = k * k * 7919 `mod` 10007 `mod` max 1 (length xs)

main = do
  let shapes = concat [[Seq.fromList ys, foldr (<|) Seq.empty ys, foldl (|>) Seq.empty ys] | n <- [0 .. 9] ++ [14, 22], let ys = [1 .. n]]
  print (and [Seq.insertAt i 0 xs `agrees` insertAt i 0 (toList xs) | xs <- shapes, i <- [-1 .. length xs + 1]])
  print (and [Seq.deleteAt i xs `agrees` deleteAt i (toList xs) | xs <- shapes, i <- [-1 .. length xs]])
  print (all (uncurry agrees) (walk 120))
  print (Seq.index (Seq.deleteAt 5 (Seq.insertAt 500000000 0 (Seq.fromFunction 1000000000 (+ 1)))) 499999999)
