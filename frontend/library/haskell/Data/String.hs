module Data.String (String, IsString (..), lines, words, unlines, unwords) where

import Data.Functor.Const
import Data.Functor.Identity
import Keen.String

instance IsString a => IsString (Identity a) where
  fromString text = Identity (fromString text)

instance IsString a => IsString (Const a b) where
  fromString text = Const (fromString text)
