{-# LANGUAGE ViewPatterns, NPlusKPatterns, PackageImports, AllowAmbiguousTypes, TypeApplications #-}
{-# LANGUAGE ScopedTypeVariables, OverlappingInstances, FlexibleInstances #-}
import "base" Data.Char (toUpper)
import Data.List (stripPrefix)

factorial 0 = 1
factorial (n + 1) = (n + 1) * factorial n

halve x = case x of { n + 2 -> 1 + halve n; _ -> 0 }

command (stripPrefix "go " -> Just (words -> [a, map toUpper -> b])) = a ++ b
command (size -> 0) = "empty"
command (reverse -> text) | take 1 text == "!" = "loud"
command _ = "other"

size = length :: String -> Int

-- A view sees the variables to its left.
apply f (f -> Just y, (+ y) -> z) = [y, z]
apply _ _ = []

class Named a where name :: String
instance Named [a] where name = "list"
instance Named String where name = "text"

main = do
  print (factorial 20, halve (9 :: Int), [n | n + 3 <- [1 .. 5]])
  print (map command ["go a b", "go a", "", "hi!"])
  print (apply (`lookup` [(1, 2)]) (1, 5), apply (const Nothing) ((), 0))
  let (span even -> (evens, rest)) = [2, 4, 5]
      (undefined -> unused) = ()
  print (evens, rest, (\(error "lazy" -> _) -> 1) (), name @String, name @[Int])
