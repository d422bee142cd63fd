module Data.Primitive.Ptr (Ptr (..), nullPtr, copyPtrToMutablePrimArray, copyPtrToMutableByteArray, module Data.Primitive.Ptr) where

import Control.Monad.Primitive
import Data.Primitive.ByteArray (copyPtrToMutableByteArray)
import Data.Primitive.PrimArray (copyPtrToMutablePrimArray)
import Foreign.Marshal.Utils (moveBytes)
import Keen.Foreign.Ptr
import Keen.Primitive.Class
import Keen.Types (Int (..))

advancePtr :: forall a. Prim a => Ptr a -> Int -> Ptr a
advancePtr p count = p `plusPtr` (count * sizeOf (undefined :: a))

subtractPtr :: forall a. Prim a => Ptr a -> Ptr a -> Int
subtractPtr p q = (p `minusPtr` q) `quot` sizeOf (undefined :: a)

indexOffPtr :: Prim a => Ptr a -> Int -> a
indexOffPtr (Ptr start) (I# i) = indexOffAddr# start i

readOffPtr :: (Prim a, PrimMonad m) => Ptr a -> Int -> m a
readOffPtr (Ptr start) (I# i) = primitive (readOffAddr# start i)

writeOffPtr :: (Prim a, PrimMonad m) => Ptr a -> Int -> a -> m ()
writeOffPtr (Ptr start) (I# i) x = primitive_ (writeOffAddr# start i x)

setPtr :: (Prim a, PrimMonad m) => Ptr a -> Int -> a -> m ()
setPtr (Ptr start) (I# count) x = primitive_ (setOffAddr# start 0# count x)

copyPtr, movePtr :: (PrimMonad m, Prim a) => Ptr a -> Ptr a -> Int -> m ()
copyPtr = movePtr
movePtr target source count = unsafeIOToPrim (moveBytes target source (advancePtr source count `minusPtr` source))
