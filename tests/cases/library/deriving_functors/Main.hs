{-# LANGUAGE DeriveTraversable, EmptyDataDeriving #-}
-- Functor, Foldable and Traversable derived through tuples, functions and nested types.
module Main (main) where

import Data.Foldable (toList)

data Rose a = Rose a [Rose a] deriving (Show, Functor, Foldable, Traversable)

data Bag b a = Bag a b (a, Int, [a]) [Maybe (a, a)] (Either b a) | None | One b
  deriving (Show, Functor, Foldable, Traversable)

newtype Cont r a = Cont ((a -> r) -> r) deriving Functor

newtype Parser a = Parser (String -> [(a, String)]) deriving Functor

data Never a deriving (Eq, Ord, Show, Functor, Foldable, Traversable)

newtype Phantom a = Phantom Int deriving (Show, Functor, Foldable, Traversable)

main :: IO ()
main = do
  let rose = Rose 1 [Rose 2 [Rose 3 []], Rose (4 :: Int) []]
      bag = Bag 1 'b' (2, 0, [3, 4]) [Nothing, Just (5, 6)] (Right (7 :: Int))
  print (fmap (* 2) rose, toList rose, foldMap show rose, 'x' <$ rose)
  mapM_ (\x -> print (fmap negate x, toList x, foldMap show x, length x, null x)) [bag, None, One 'c']
  traverse (\n -> n * 10 <$ putStr (show n)) bag >>= print
  print (traverse (\n -> if n < 4 then Just n else Nothing) rose)
  print (take 3 (toList (let endless n = Rose n [endless (n + 1)] in endless (0 :: Int))))
  let Cont run = fmap (+ 1) (Cont (\k -> k (41 :: Int)))
      Parser parse = fmap length (Parser (\s -> [span (/= ' ') s]))
  putStrLn (run show)
  print (parse "two words")
  print (sum (undefined :: Never Int), (undefined :: Never Int) == undefined, fmap not (Phantom 1))
