{-# LANGUAGE ApplicativeDo, BangPatterns, RecordWildCards #-}
module Main (main) where

import Control.Applicative (ZipList (..))

-- | Records how its actions were put together.
data Shape a = Shape String a deriving Show

instance Functor Shape where
  fmap f (Shape s a) = Shape s (f a)

instance Applicative Shape where
  pure = Shape ""
  Shape s f <*> Shape t a = Shape (between " | " s t) (f a)

instance Monad Shape where
  Shape s a >>= f = let Shape t b = f a in Shape (between " ; " s t) b

between :: String -> String -> String -> String
between operator s t = if null s || null t then s ++ t else "(" ++ s ++ operator ++ t ++ ")"

step :: String -> Int -> Shape Int
step = Shape

data Options = Options {size :: Int, name :: Char} deriving Show

options :: ZipList Options
options = do
  size <- ZipList [1, 2]
  ZipList (repeat ())
  name <- ZipList "abc"
  pure Options {..}

doubled :: Functor f => f Int -> f Int
doubled action = do
  x <- action
  return $ x + x

main :: IO ()
main = do
  print options
  print (doubled (Just 2))
  print (do { a <- step "a" 1; b <- step "b" 2; c <- step "c" b; return (a + c) })
  print (do { a <- step "a" 1; b <- step "b" 2; c <- step "c" a; d <- step "d" b; step "e" (c + d) })
  print (do { a <- step "a" 1; b <- step "b" a; c <- step "c" 3; d <- step "d" c; pure (b, d) })
  print (do { !a <- step "a" 1; b <- step "b" 2; c <- step "c" 3; pure [a, b, c] })
  print (do { a <- step "a" 1; let { b = a + 1 }; a <- step "c" 5; a <- step "d" (a + 1); pure (a, b) })
  print (do { x <- [1, 2]; Just y <- [Nothing, Just 'y']; pure (x :: Int, y) })
