-- | The class of what can be stored in an array of bytes.
module Keen.Primitive.Class where

import Data.Int
import Data.Word
import Keen.Bytes
import Keen.Foreign.Ptr
import Keen.Ix (isBelow)
import Keen.Prim
import Keen.ST (runThread, unST)
import Keen.Scalar
import Keen.Types
import Prelude

-- | Indices and counts are of elements, and an address is an @Int#@.
class Prim a where
  sizeOf#, alignment# :: a -> Int#
  sizeOfType#, alignmentOfType# :: Proxy a -> Int#
  indexByteArray# :: Bytes# -> Int# -> a
  readByteArray# :: Bytes# -> Int# -> State# s -> (# State# s, a #)
  writeByteArray# :: Bytes# -> Int# -> a -> State# s -> State# s
  setByteArray# :: Bytes# -> Int# -> Int# -> a -> State# s -> State# s
  indexOffAddr# :: Int# -> Int# -> a
  readOffAddr# :: Int# -> Int# -> State# s -> (# State# s, a #)
  writeOffAddr# :: Int# -> Int# -> a -> State# s -> State# s
  setOffAddr# :: Int# -> Int# -> Int# -> a -> State# s -> State# s
  sizeOf# _ = sizeOfType# (Proxy :: Proxy a)
  alignment# _ = alignmentOfType# (Proxy :: Proxy a)
  sizeOfType# _ = sizeOf# (undefined :: a)
  alignmentOfType# _ = alignment# (undefined :: a)
  setByteArray# bytes i count x s = defaultSetByteArray# bytes i count x s
  setOffAddr# start i count x s = defaultSetOffAddr# start i count x s

defaultSetByteArray# :: Prim a => Bytes# -> Int# -> Int# -> a -> State# s -> State# s
defaultSetByteArray# bytes i count x s =
  if count <=# 0# then s else defaultSetByteArray# bytes (i +# 1#) (count -# 1#) x (writeByteArray# bytes i x s)

defaultSetOffAddr# :: Prim a => Int# -> Int# -> Int# -> a -> State# s -> State# s
defaultSetOffAddr# start i count x s =
  if count <=# 0# then s else defaultSetOffAddr# start (i +# 1#) (count -# 1#) x (writeOffAddr# start i x s)

sizeOf, alignment :: Prim a => a -> Int
sizeOf x = I# (sizeOf# x)
alignment x = I# (alignment# x)

-- | The bytes of so many elements. It does not look at the sample.
bytesFor :: Prim a => a -> Int -> Int
bytesFor sample count
  | count `isBelow` (maxBound `quot` max 1 (sizeOf sample)) = count * sizeOf sample
  | otherwise = badLength count

badLength :: Int -> a
badLength count = error ((if count < 0 then "negative length " else "length too large: ") ++ show count)
{-# NOINLINE badLength #-}

tokenAfter :: ST s () -> State# s -> State# s
tokenAfter action s = case unST action s of (# t, _ #) -> t
{-# INLINE tokenAfter #-}

instance Scalar a => Prim (AsScalar a) where
  sizeOf# (AsScalar x) = case widthOf x of I# width -> width
  alignment# x = sizeOf# x
  indexByteArray# bytes i = AsScalar (indexScalar bytes i)
  readByteArray# bytes i s = unST (AsScalar <$> readScalar bytes i) s
  writeByteArray# bytes i (AsScalar x) s = tokenAfter (writeScalar bytes i x) s
  setByteArray# bytes i count (AsScalar x) s = tokenAfter (fillItems (ByteArray bytes) (widthOf x) (I# i) (I# (i +# count)) (toBits x)) s
  indexOffAddr# start i = runThread (ST (readOffAddr# start i))
  readOffAddr# start i s = unST (AsScalar <$> peekScalar (I# start + I# i * widthOf (undefined :: a))) s
  writeOffAddr# start i (AsScalar x) s = tokenAfter (pokeScalar (I# start + I# i * widthOf x) x) s

deriving via AsScalar Int instance Prim Int
deriving via AsScalar Int8 instance Prim Int8
deriving via AsScalar Int16 instance Prim Int16
deriving via AsScalar Int32 instance Prim Int32
deriving via AsScalar Int64 instance Prim Int64
deriving via AsScalar Word instance Prim Word
deriving via AsScalar Word8 instance Prim Word8
deriving via AsScalar Word16 instance Prim Word16
deriving via AsScalar Word32 instance Prim Word32
deriving via AsScalar Word64 instance Prim Word64
deriving via AsScalar Char instance Prim Char
deriving via AsScalar Float instance Prim Float
deriving via AsScalar Double instance Prim Double
deriving via AsScalar (Ptr a) instance Prim (Ptr a)
deriving via AsScalar (FunPtr a) instance Prim (FunPtr a)
