-- | Arrays that hold their elements as bits.
module Keen.Array.Unboxed (Unboxed, samePacked, sealPacked) where

import Data.Int
import Data.Ix (Ix)
import Data.Word
import Keen.Array.Immutable
import Keen.Array.Storage
import Keen.Builtin (Char (C#), Double (D#), Float (F#), Int (I#), ST (..), Word (W#))
import Keen.Prim
import Prelude

-- | How many bytes an element of type @e@ takes.
data Width e = Bytes1 | Bytes4 | Bytes8

class Unboxed e where
  width :: Width e
  toBits :: e -> Int
  fromBits :: Int -> e

widthOf :: Unboxed e => UArray i e -> Width e
widthOf _ = width

-- | The bytes that so many elements take.
byteCount :: Width e -> Int -> Int
byteCount itemWidth n
  | n > maxBound `quot` 8 = errorWithoutStackTrace ("Data.Array.Base.safe_scale: Overflow; n: " ++ show n)
  | otherwise = case itemWidth of
      Bytes1 -> n
      Bytes4 -> 4 * n
      Bytes8 -> 8 * n

zeroed :: Width e -> (i, i) -> Int -> ST s (UArray i e)
zeroed itemWidth (low, high) n = case byteCount itemWidth n of
  I# size -> ST $ \s -> case newBytes# size s of (# t, bytes #) -> (# t, UArray low high n bytes #)

instance Unboxed e => IArray UArray e where
  unsafeBounds (UArray low high _ _) = (low, high)
  count (UArray _ _ n _) = n
  withElement table@(UArray _ _ _ bytes) (I# i) use = use $! fromBits $ case widthOf table of
    Bytes1 -> I# (index8# bytes i)
    Bytes4 -> I# (index32# bytes i)
    Bytes8 -> I# (index64# bytes i)
  allocate limits n _ = zeroed width limits n
  allocateFilled limits n x = do
    table <- zeroed width limits n
    if n == 0 || toBits x == 0 then return () else forOffsets n (\i -> poke table i x)
    return table
  peek table@(UArray _ _ _ bytes) (I# i) = ST $ \s -> case widthOf table of
    Bytes1 -> case read8# bytes i s of (# t, bits #) -> decoded t bits
    Bytes4 -> case read32# bytes i s of (# t, bits #) -> decoded t bits
    Bytes8 -> case read64# bytes i s of (# t, bits #) -> decoded t bits
  poke table@(UArray _ _ _ bytes) (I# i) x = ST $ \s -> case toBits x of
    I# bits -> case widthOf table of
      Bytes1 -> case write8# bytes i bits s of t -> (# t, () #)
      Bytes4 -> case write32# bytes i bits s of t -> (# t, () #)
      Bytes8 -> case write64# bytes i bits s of t -> (# t, () #)
  copy (UArray low high n bytes) = ST $ \s -> case copyBytes# bytes s of
    (# t, new #) -> (# t, UArray low high n new #)
  seal = sealPacked
  fromStored (Packed table) = Just table
  fromStored (Boxed _) = Nothing

decoded :: Unboxed e => State# s -> Int# -> (# State# s, e #)
decoded s bits = let !x = fromBits (I# bits) in (# s, x #)

sealPacked :: UArray i e -> ST s (UArray i e)
sealPacked (UArray low high n bytes) = ST $ \s -> case freezeBytes# bytes s of
  (# t, frozen #) -> (# t, UArray low high n frozen #)

samePacked :: UArray i e -> UArray i e -> Bool
samePacked (UArray _ _ _ a) (UArray _ _ _ b) = sameBytes# a b

instance (Ix i, Eq e, IArray UArray e) => Eq (UArray i e) where
  (==) = equalArrays

instance (Ix i, Ord e, IArray UArray e) => Ord (UArray i e) where
  compare = compareArrays

instance (Ix i, Show i, Show e, IArray UArray e) => Show (UArray i e) where
  showsPrec = showsIArray

instance (Ix i, Read i, Read e, IArray UArray e) => Read (UArray i e) where
  readsPrec = readsIArray

instance Unboxed Bool where
  width = Bytes1
  toBits flag = if flag then 1 else 0
  fromBits = (/= 0)

instance Unboxed Char where
  width = Bytes4
  toBits = fromEnum
  fromBits (I# bits) = C# (intToChar# bits)

instance Unboxed Double where
  width = Bytes8
  toBits (D# x) = I# (doubleToBits# x)
  fromBits (I# bits) = D# (bitsToDouble# bits)

instance Unboxed Float where
  width = Bytes4
  toBits (F# x) = I# (floatToBits# x)
  fromBits (I# bits) = F# (bitsToFloat# bits)

instance Unboxed Int where
  width = Bytes8
  toBits = id
  fromBits = id

instance Unboxed Word where
  width = Bytes8
  toBits (W# bits) = I# bits
  fromBits (I# bits) = W# bits

instance Unboxed Int8 where
  width = Bytes1
  toBits = fromIntegral
  fromBits = fromIntegral

instance Unboxed Int16 where
  width = Bytes4
  toBits = fromIntegral
  fromBits = fromIntegral

instance Unboxed Int32 where
  width = Bytes4
  toBits = fromIntegral
  fromBits = fromIntegral

instance Unboxed Int64 where
  width = Bytes8
  toBits = fromIntegral
  fromBits = fromIntegral

instance Unboxed Word8 where
  width = Bytes1
  toBits = fromIntegral
  fromBits = fromIntegral

instance Unboxed Word16 where
  width = Bytes4
  toBits = fromIntegral
  fromBits = fromIntegral

instance Unboxed Word32 where
  width = Bytes4
  toBits = fromIntegral
  fromBits = fromIntegral

instance Unboxed Word64 where
  width = Bytes8
  toBits = fromIntegral
  fromBits = fromIntegral
