module Data.ByteString.Unsafe
  ( unsafeHead, unsafeTail, unsafeInit, unsafeLast, unsafeIndex, unsafeTake, unsafeDrop, unsafeUseAsCString
  , unsafeUseAsCStringLen, unsafePackCString, unsafePackCStringLen, unsafePackMallocCString, unsafePackMallocCStringLen
  , unsafePackAddress, unsafePackAddressLen, unsafePackCStringFinalizer, unsafeFinalize
  ) where

import Data.Word
import Foreign.Marshal.Alloc (free)
import Keen.ByteString (ByteString (..), packCString, packCStringLen)
import Keen.Bytes
import Keen.Foreign.CChar
import Keen.Foreign.Ptr
import Keen.Packed
import Keen.Pinned
import Keen.Prim (Int#)
import Keen.ST (stToIO)
import Keen.Scalar

unsafeIndex :: ByteString -> Int -> Word8
unsafeIndex (ByteString a i _) n = fromBits (byteAt a (i + n))

unsafeHead, unsafeLast :: ByteString -> Word8
unsafeHead bytes = unsafeIndex bytes 0
unsafeLast bytes = unsafeIndex bytes (size bytes - 1)

unsafeTail, unsafeInit :: ByteString -> ByteString
unsafeTail bytes = dropBytes 1 bytes
unsafeInit bytes = takeBytes (size bytes - 1) bytes

unsafeTake, unsafeDrop :: Int -> ByteString -> ByteString
unsafeTake n bytes = takeBytes n bytes
unsafeDrop n bytes = dropBytes n bytes

unsafeUseAsCString :: ByteString -> (Ptr CChar -> IO a) -> IO a
unsafeUseAsCString (ByteString a i _) use = stToIO (addressOfBytes a) >>= \base -> keeping a (use (pointer (base + i)))

unsafeUseAsCStringLen :: ByteString -> ((Ptr CChar, Int) -> IO a) -> IO a
unsafeUseAsCStringLen bytes use = unsafeUseAsCString bytes (\p -> use (p, size bytes))

-- A byte string is always in the heap, so these copy, and are done with the original at once.

unsafePackCString, unsafePackMallocCString :: Ptr CChar -> IO ByteString
unsafePackCString = packCString
unsafePackMallocCString p = packCString p <* free p

unsafePackCStringLen, unsafePackMallocCStringLen :: (Ptr CChar, Int) -> IO ByteString
unsafePackCStringLen = packCStringLen
unsafePackMallocCStringLen (p, n) = packCStringLen (p, n) <* free p

unsafePackAddress :: Int# -> IO ByteString
unsafePackAddress start = packCString (Ptr start)

unsafePackAddressLen :: Int -> Int# -> IO ByteString
unsafePackAddressLen n start = packCStringLen (Ptr start, n)

unsafePackCStringFinalizer :: Ptr Word8 -> Int -> IO () -> IO ByteString
unsafePackCStringFinalizer p n finaliser = packCStringLen (castPtr p, n) <* finaliser

unsafeFinalize :: ByteString -> IO ()
unsafeFinalize _ = return ()
