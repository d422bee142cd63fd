-- | The kinds of literals, and the classes that turn them into values. The compiler supplies every instance.
module Keen.Builtin.Literals (module Keen.Builtin.Literals, Natural) where

import Numeric.Natural (Natural)
import Prelude

infixl 6 :<>:
infixl 5 :$$:

data Symbol

-- | The value of the literal @a@.
newtype Singleton a value = Singleton value

class KnownNat (n :: Natural) where
  knownNat :: Singleton n Integer

class KnownSymbol (s :: Symbol) where
  knownSymbol :: Singleton s String

class KnownChar (c :: Char) where
  knownChar :: Singleton c Char

data ErrorMessage = Text Symbol | forall t. ShowType t | ErrorMessage :<>: ErrorMessage | ErrorMessage :$$: ErrorMessage

-- | A constraint that needs it is reported with this message.
type family TypeError (message :: ErrorMessage) :: k where
