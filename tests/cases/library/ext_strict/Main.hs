{-# LANGUAGE Strict #-}
-- Under Strict, fields, parameters and local bindings are evaluated unless they are marked with ~.
module Main (main) where

import Control.Exception

data Pair = Pair Int ~Int

first :: Int -> Int -> Int
first x _ = x

lazyFirst :: Int -> Int -> Int
lazyFirst x ~_ = x

attempt :: Int -> IO ()
attempt ~x = (evaluate x >>= print) `catch` \(ErrorCall message) -> putStrLn message

main :: IO ()
main = do
  attempt (first 1 (error "parameter"))
  attempt (lazyFirst 1 (error "lazy parameter"))
  attempt (let unused = error "binding" :: Int in 2)
  attempt (let ~unused = error "lazy binding" :: Int in 2)
  attempt (case Pair (error "field") 3 of Pair _ y -> y)
  attempt (case Pair 3 (error "lazy field") of Pair x _ -> x)
  attempt (let n :: Int
               n = 4
               identity = id
           in identity n + fromEnum (identity True))
