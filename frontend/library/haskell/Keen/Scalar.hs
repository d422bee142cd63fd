-- | The types that are stored as one machine number, and how they are read and written at their true width.
module Keen.Scalar where

import Data.Int
import Data.Word
import Keen.Array.Halves
import Keen.Bytes
import Keen.Foreign.Ptr
import Keen.Prim
import Keen.Routines.Memory
import Keen.Types
import Prelude

class Scalar a where
  -- | In bytes. It does not look at its argument.
  widthOf :: a -> Int
  toBits :: a -> Int

  -- | The bits beyond the width are zeros.
  fromBits :: Int -> a

  peekScalar :: Int -> ST s a
  peekScalar (I# address) = fetching (byWidth (undefined :: a) peekByte# peekHalf# peekWord# peekLong# address)

  pokeScalar :: Int -> a -> ST s ()
  pokeScalar (I# address) x = case toBits x of I# bits -> effect (byWidth x pokeByte# pokeHalf# pokeWord# pokeLong# address bits)

instance Scalar Int where { widthOf _ = 8; toBits n = n; fromBits n = n }
instance Scalar Int8 where { widthOf _ = 1; toBits n = coerce# n; fromBits n = fromIntegral n }
instance Scalar Int16 where { widthOf _ = 2; toBits n = coerce# n; fromBits n = fromIntegral n }
instance Scalar Int32 where { widthOf _ = 4; toBits n = coerce# n; fromBits n = fromIntegral n }
instance Scalar Int64 where { widthOf _ = 8; toBits n = coerce# n; fromBits n = coerce# n }
instance Scalar Word where { widthOf _ = 8; toBits n = fromIntegral n; fromBits n = fromIntegral n }
instance Scalar Word8 where { widthOf _ = 1; toBits n = coerce# n; fromBits n = coerce# n }
instance Scalar Word16 where { widthOf _ = 2; toBits n = coerce# n; fromBits n = coerce# n }
instance Scalar Word32 where { widthOf _ = 4; toBits n = coerce# n; fromBits n = coerce# n }
instance Scalar Word64 where { widthOf _ = 8; toBits n = fromIntegral n; fromBits n = fromIntegral n }
instance Scalar Char where { widthOf _ = 4; toBits c = ord c; fromBits n = unsafeChr n }
instance Scalar Float where { widthOf _ = 4; toBits (F# x) = I# (floatToBits# x); fromBits (I# n) = F# (bitsToFloat# n) }
instance Scalar (Ptr a) where { widthOf _ = 8; toBits p = address p; fromBits n = pointer n }
instance Scalar (FunPtr a) where { widthOf _ = 8; toBits (FunPtr a) = I# a; fromBits (I# a) = FunPtr a }

instance Scalar Double where
  widthOf _ = 8
  toBits (D# x) = I# (doubleToBits# x)
  fromBits (I# n) = D# (bitsToDouble# n)
  peekScalar (I# address) = ST (\s -> case peekDouble# address s of (# t, x #) -> (# t, D# x #))
  pokeScalar (I# address) (D# x) = effect (pokeDouble# address x)

-- | Classes that follow from 'Scalar' are derived through this.
newtype AsScalar a = AsScalar a

byWidth :: Scalar a => a -> b -> b -> b -> b -> b
byWidth sample one two four eight = case widthOf sample of { 1 -> one; 2 -> two; 4 -> four; _ -> eight }
{-# INLINE byWidth #-}

fetching :: Scalar a => (State# s -> (# State# s, Int# #)) -> ST s a
fetching fetch = number fetch >>= \bits -> return $! fromBits bits
{-# INLINE fetching #-}

-- The indices count elements.

indexScalar :: forall a. Scalar a => Bytes# -> Int# -> a
indexScalar bytes i = fromBits (I# (byWidth (undefined :: a) index8# index16# index32# index64# bytes i))
{-# INLINE indexScalar #-}

readScalar :: forall a s. Scalar a => Bytes# -> Int# -> ST s a
readScalar bytes i = fetching (byWidth (undefined :: a) read8# read16# read32# read64# bytes i)
{-# INLINE readScalar #-}

writeScalar :: Scalar a => Bytes# -> Int# -> a -> ST s ()
writeScalar bytes i x = case toBits x of I# bits -> effect (byWidth x write8# write16# write32# write64# bytes i bits)
{-# INLINE writeScalar #-}
