module Data.Int (Int, Int8, Int16, Int32, Int64) where

import Data.Bits
import Keen.Enum
import Keen.Ix
import Keen.Narrow
import Keen.Number (boundedFrom, boundedFromThen)

data Signed8
data Signed16
data Signed32

instance Width Signed8 where { width _ = 8; hasSign _ = True; typeName _ = "Int8"# }
instance Width Signed16 where { width _ = 16; hasSign _ = True; typeName _ = "Int16"# }
instance Width Signed32 where { width _ = 32; hasSign _ = True; typeName _ = "Int32"# }

newtype Int8 = Int8 (Narrow Signed8)
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)

newtype Int16 = Int16 (Narrow Signed16)
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)

newtype Int32 = Int32 (Narrow Signed32)
  deriving newtype (Eq, Ord, Show, Read, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)

newtype Int64 = Int64 Int
  deriving newtype (Eq, Ord, Show, Read, Bounded, Ix, Num, Real, Integral, Bits, FiniteBits)

instance Enum Int64 where
  succ n = boundedSucc "Int64"# n
  pred n = boundedPred "Int64"# n
  toEnum n = Int64 n
  fromEnum (Int64 n) = n
  countsByInt _ = True
  enumFrom n = boundedFrom n
  enumFromThen m n = boundedFromThen m n
  enumFromTo m n = wordsFromTo m n
