{-# LANGUAGE GADTs, RankNTypes, ScopedTypeVariables, TypeApplications, TypeOperators #-}
module Main (main) where

import Data.Type.Equality
import Type.Reflection
import Unsafe.Coerce (unsafeCoerce)

newtype Age = Age Int

render :: TypeRep a -> a -> String
render rep x
  | Just HRefl <- eqTypeRep rep (typeRep @Int) = show x
  | Just HRefl <- eqTypeRep rep (typeRep @Age), Age n <- x = show n ++ " years"
  | Just HRefl <- eqTypeRep rep (typeRep @Double) = show x
  | App list element <- rep, Just HRefl <- eqTypeRep list (typeRep @[]) = unwords (map (render element) x)
  | Fun from to <- rep = show from ++ " to " ++ show to
  | Con name <- rep = tyConName name
  | otherwise = withTypeable rep (show (typeOf [x]))

shown :: Typeable a => a -> String
shown x = render (typeOf x) x

-- A key says nothing of its type that the compiler can see.
newtype Key a = Key Int

sameKey :: Key a -> Key b -> Maybe (a :~: b)
sameKey (Key a) (Key b) = if a == b then Just (unsafeCoerce Refl) else Nothing

age :: Key Age
age = Key 0

count :: Key Int
count = Key 1

weight :: Key Double
weight = Key 2

describe :: Key a -> a -> String
describe key x
  | Just Refl <- sameKey key age, Age n <- x = "age " ++ show n
  | Just Refl <- sameKey key count = "count " ++ show x
  | Just Refl <- sameKey key weight = "weight " ++ show x
  | otherwise = "other"

isAge :: Key a -> Bool
isAge key = case sameKey key age of { Just Refl -> True; Nothing -> False }

data Entry = forall a. Entry (Key a) a

find :: Key a -> [Entry] -> [a]
find key entries = [x | Entry other x <- entries, Just Refl <- [sameKey key other]]

main :: IO ()
main = do
  mapM_ putStrLn [shown (1 :: Int), shown (Age 2), shown [[Age 3], [Age 4]], shown [1.5 :: Double], shown 'x']
  mapM_ putStrLn [shown (\n -> [Age n]), shown (Just 'x'), shown not]
  print (splitApps (typeRep @(Either Int [Bool])), App (typeRep @Maybe) (typeRep @Int))
  print (SomeTypeRep (typeRep @Int) == SomeTypeRep (typeRep @Age))
  mapM_ putStrLn [describe age (Age 5), describe count 6, describe weight 7]
  print (isAge age, isAge count, isAge weight)
  let entries = [Entry age (Age 8), Entry count 9, Entry weight 10]
  print ([n | Age n <- find age entries], find count entries, find weight entries)
  mapM_ putStrLn [describe key x | Entry key x <- entries]
