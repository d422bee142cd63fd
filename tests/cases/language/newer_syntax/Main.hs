{-# LANGUAGE GHC2024, DuplicateRecordFields, NoFieldSelectors, OverloadedRecordDot, TypeAbstractions, TypeData #-}
module Main (main) where

import Data.Proxy
import Data.Typeable

data Person = Person {name :: String, home :: Town}
data Town = Town {name :: String, size :: Int}

type data Access = Open | Shut
newtype Door (a :: Access) = Door String

shut :: Door Open -> Door Shut
shut (Door label) = Door label

data Some = forall a. Typeable a => Some a

kind :: Some -> String
kind (Some @a _) = show (typeRep (Proxy @a))

larger :: Maybe Int -> Maybe Int -> Int
larger = \cases
  (Just a) (Just b) | a > b -> a
  _ (Just b) -> b
  _ _ -> 0

main :: IO ()
main = do
  let size = 2
      ada = Person {name = "Ada", home = Town {name = "London", size = size * 4}}
  print (ada.name, ada.home.name, map (.home.size) [ada])
  case shut (Door "front") of Door label -> putStrLn label
  print (map kind [Some 'x', Some [True]])
  print [larger (Just 3) (Just 2), larger (Just 1) (Just 2), larger (Just 1) Nothing]
