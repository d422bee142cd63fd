{-# LANGUAGE BangPatterns #-}
import Data.Char (toUpper)

data Tree a = Leaf | Node (Tree a) a (Tree a) deriving Show

insert :: Ord a => a -> Tree a -> Tree a
insert x Leaf = Node Leaf x Leaf
insert x tree@(Node left y right)
  | x < y = Node (insert x left) y right
  | x > y = Node left y (insert x right)
  | otherwise = tree

(<+>) :: (Int, Int) -> (Int, Int) -> (Int, Int)
(a, b) <+> (c, !d) = ((a + c) * 2, b - (d - 1) `mod` 3)

describe :: Int -> String
describe 0 = "none\t\"at all\""
describe n = let (q, r) = n `divMod` 2 in show [q, r, -1]

shadow :: Int -> Int
shadow x = case x + 1 of y -> (\x -> x * y) x

pairs :: [Maybe Int] -> [(Int, Int)]
pairs options = [(x, y) | Just x <- options, odd x, let top = x * 2, y <- [1, 3 .. top]]

scaled :: [Int] -> [Int]
scaled xs = (map (`div` length xs) . filter (> 0)) xs

only :: [Int] -> Int
only [x] = x

main :: IO ()
main = do
  [name, count] <- words <$> getLine
  first : _ <- return name
  let loud = map toUpper (first : name)
  mapM_ (\n -> do { putStrLn loud; putStrLn (describe n) }) [1 .. read count]
  print (foldr insert Leaf "tree", (1, 2) <+> (shadow 3, 4))
