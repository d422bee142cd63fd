-- | The class of overloaded string literals.
module Keen.String where

import Keen.Types

class IsString a where
  fromString :: String -> a

-- | Its dependency makes a list of unknown elements a string.
class IsCharacter a | -> a where
  fromCharacters :: String -> [a]

instance IsCharacter Char where
  fromCharacters text = text

instance IsCharacter a => IsString [a] where
  fromString text = fromCharacters text
