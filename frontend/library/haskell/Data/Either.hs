module Data.Either (Either (..), either, lefts, rights, partitionEithers, isLeft, isRight, fromLeft, fromRight) where

lefts :: [Either a b] -> [a]
lefts es = [x | Left x <- es]

rights :: [Either a b] -> [b]
rights es = [y | Right y <- es]

partitionEithers :: [Either a b] -> ([a], [b])
partitionEithers [] = ([], [])
partitionEithers (e : es) = either (\x -> (x : xs, ys)) (\y -> (xs, y : ys)) e
  where (xs, ys) = partitionEithers es

isLeft, isRight :: Either a b -> Bool
isLeft (Left _) = True
isLeft (Right _) = False
isRight e = not (isLeft e)

fromLeft :: a -> Either a b -> a
fromLeft fallback e = either id (const fallback) e

fromRight :: b -> Either a b -> b
fromRight fallback e = either (const fallback) id e
