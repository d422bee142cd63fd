-- | What the arrays of "Data.Primitive" share: range checks, and the passage to an unchecked array.
module Keen.Primitive.Plain where

import Data.Array.Byte
import Keen.Ix (isBelow)
import Keen.Prim
import Keen.Primitive.Class
import Keen.Types (Int (..))
import Prelude

plain :: MutableByteArray s -> ByteArray
plain (MutableByteArray bytes) = ByteArray bytes

mutable :: ByteArray -> MutableByteArray s
mutable (ByteArray bytes) = MutableByteArray bytes

checkedSize :: Int -> Int
checkedSize size = if size < 0 then badLength size else size

-- | An index, if it is below a length.
checkedIndex :: Int -> Int -> Int
checkedIndex count i = if i `isBelow` count then i else badIndex i count
{-# INLINE checkedIndex #-}

badIndex :: Int -> Int -> a
badIndex !i !count = error ("index out of bounds " ++ show (i, count))
{-# NOINLINE badIndex #-}

-- | An index, if an array has an element of the sample's type there.
element :: Prim a => a -> Bytes# -> Int -> Int
element sample bytes i = case max 1 (sizeOf sample) of I# size -> checkedIndex (I# (quotWord# (bytesLength# bytes) size)) i
{-# INLINE element #-}

-- | The last argument, if a length has room for so many from a start on.
within :: Int -> Int -> Int -> a -> a
within total start count x = if start >= 0 && count >= 0 && count <= total - start then x else badSlice start count total
{-# INLINE within #-}

badSlice :: Int -> Int -> Int -> a
badSlice !start !count !total = error ("invalid slice " ++ show (start, count, total))
{-# NOINLINE badSlice #-}

-- | A list that fails where it turns out not to have this length.
exactly :: Int -> [a] -> [a]
exactly 0 [] = []
exactly count (x : xs) | count > 0 = x : exactly (count - 1) xs
exactly count _ = error ("fromListN: list length " ++ (if count > 0 then "less" else "greater") ++ " than specified size")
