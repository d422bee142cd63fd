-- | What @OverloadedLists@ translates lists to.
module Keen.Builtin.Lists where

import Keen.Types (NonEmpty (..))
import Prelude

class IsList list where
  type Item list
  fromList :: [Item list] -> list
  fromListN :: Int -> [Item list] -> list
  fromListN _ = fromList
  toList :: list -> [Item list]

instance IsList [a] where
  type Item [a] = a
  fromList = id
  toList = id

instance IsList (NonEmpty a) where
  type Item (NonEmpty a) = a
  fromList (x : xs) = x :| xs
  fromList [] = errorWithoutStackTrace "NonEmpty.fromList: empty list"
  toList (x :| xs) = x : xs
