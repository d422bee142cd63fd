-- | The class alone, with no representation types. It lets a type have an @NFData@ instance without methods.
module GHC.Generics (Generic) where

import Keen.Deriving
