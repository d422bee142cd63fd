-- | Every name that the compiler refers to. It is loaded for every program.
module Keen.Builtin
  ( module Keen.Prim, module Keen.Types, module Keen.Failure, module Keen.Order, module Keen.Number
  , module Keen.Monoid, module Keen.Monad, module Keen.Foldable, module Keen.Ix, module Keen.Deriving
  , module Prelude, Read (..), ReadPrec, Typeable (..), TypeRep, typeConstructor#, typeApplication#, runMain
  , Coercible, IsString (..), NFData (..), textAddress#, cannotCallC#
  ) where

import Keen.Coerce
import Keen.Containers.NFData
import Keen.Deriving
import Keen.Failure
import Keen.Foldable
import Keen.IO
import Keen.Ix
import Keen.Monad
import Keen.Monoid
import Keen.Number
import Keen.Order
import Keen.Prim
import Keen.Read
import Keen.Routines.Memory (cannotCallC#, textAddress#)
import Keen.String
import Keen.Typeable
import Keen.Types
import Prelude
