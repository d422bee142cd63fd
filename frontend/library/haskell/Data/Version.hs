module Data.Version (Version (..), showVersion, parseVersion, makeVersion) where

import Data.Char (isAlphaNum, isDigit)
import Data.List (intercalate, sort)
import Keen.Builtin.Lists
import Keen.Containers.NFData
import Text.ParserCombinators.ReadP

data Version = Version {versionBranch :: [Int], versionTags :: [String]}
  deriving (Show, Read)

instance Eq Version where
  Version branch tags == Version branch' tags' = branch == branch' && sort tags == sort tags'

instance Ord Version where
  compare a b = compare (versionBranch a) (versionBranch b)

instance IsList Version where
  type Item Version = Int
  fromList = makeVersion
  toList = versionBranch

instance NFData Version where
  rnf (Version branch tags) = foldr seq () branch `seq` foldr seq () (concat tags)

showVersion :: Version -> String
showVersion (Version branch tags) = intercalate "-" (intercalate "." (map show branch) : tags)

parseVersion :: ReadP Version
parseVersion = Version <$> sepBy1 (read <$> munch1 isDigit) (char '.') <*> many (char '-' *> munch1 isAlphaNum)

makeVersion :: [Int] -> Version
makeVersion branch = Version branch []
