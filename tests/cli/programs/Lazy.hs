module Lazy where

choose :: Bool -> Int -> Int
choose flag x = if flag then x else 0

passOn :: Int -> Int -> Int
passOn n x = choose (n > 0) x

wrap :: Int -> Maybe Int
wrap x = Just (x + 1)

apply :: (Int -> Int) -> Int -> Int
apply f x = f x

report :: Int -> IO ()
report x = print x

search :: Int -> [Int] -> Int
search fallback = go
  where
    go [] = fallback
    go (y : ys)
      | y > 9 = y
      | otherwise = go ys

halves :: [Int] -> ([Int], [Int])
halves xs = (back, front)
  where
    (front, back) = splitAt 2 xs
