{-# LANGUAGE DeriveGeneric, FlexibleContexts, GADTs, ImplicitParams, RankNTypes, TypeOperators, UnboxedSums #-}
module Main (main) where

import GHC.Generics
import GHC.Stack

callers :: HasCallStack => [(String, Int)]
callers = [(name, srcLocStartLine place) | (name, place) <- getCallStack callStack]

inner, outer, frozen :: HasCallStack => [(String, Int)]
inner = callers
outer = inner
frozen = withFrozenCallStack outer

classify :: Int -> (# Int | Bool | String #)
classify n
  | n < 0 = (# | | "negative" #)
  | even n = (# n `div` 2 | | #)
  | otherwise = (# | n > 5 | #)

describe :: Int -> String
describe n = case classify n of
  (# half | | #) -> show half
  (# | large | #) -> show large
  (# | | text #) -> text

class Elements f where elements :: f a -> [a]
instance Elements U1 where elements _ = []
instance Elements Par1 where elements (Par1 a) = [a]
instance Elements (K1 i c) where elements _ = []
instance Elements f => Elements (M1 i c f) where elements (M1 x) = elements x
instance Elements f => Elements (Rec1 f) where elements (Rec1 x) = elements x
instance (Elements f, Elements g) => Elements (f :*: g) where elements (a :*: b) = elements a ++ elements b
instance (Elements f, Elements g) => Elements (f :+: g) where
  elements (L1 a) = elements a
  elements (R1 b) = elements b
instance (Foldable f, Elements g) => Elements (f :.: g) where elements (Comp1 x) = concatMap elements x

data Rose a = Leaf | Rose Int a [Rose a] deriving Generic1
instance Elements Rose where elements = elements . from1

-- The two types have one layout, but their values hold different dictionaries.
newtype Age = Age Int
instance Show Age where show (Age n) = show n ++ " years"
data Shown a = Show a => Shown a

render :: Shown a -> String
render (Shown a) = show a

data Box a where Box :: Char -> Box Int

open :: Box a -> Char
open box = let Box c = box in c

data Holder = Holder (forall a. [a] -> [a])

turn :: [b] -> [b]
Holder turn = Holder reverse

scaled :: (?factor :: Int) => Int -> Int
scaled n = n * ?factor

main :: IO ()
main = do
  print outer
  print frozen
  mapM_ (putStrLn . describe) [-1, 3, 8, 9]
  putStrLn (elements (Rose 1 'a' [Rose 2 'b' [Leaf], Rose 3 'c' []]))
  mapM_ putStrLn [render (Shown (3 :: Int)), render (Shown (Age 3))]
  print (open (Box 'x'), turn "abc", turn [True, False])
  print (let ?factor = 2 in scaled 1 + (let ?factor = 10 in scaled 1))
