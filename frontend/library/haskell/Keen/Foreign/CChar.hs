-- | The one type of "Foreign.C.Types" that byte strings need, so that they load without the others.
module Keen.Foreign.CChar where

import Data.Bits
import Data.Int
import Data.Ix
import Keen.Containers.NFData
import Prelude

newtype CChar = CChar Int8
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits, NFData)
