module Data.ByteString.Short.Internal (module Data.ByteString.Short, unsafeIndex, createFromPtr, copyToPtr) where

import Data.ByteString.Short
import Data.Word (Word8)
import Keen.Bytes
import Keen.Foreign.Ptr
import Keen.Packed
import Keen.ST (stToIO)

unsafeIndex :: ShortByteString -> Int -> Word8
unsafeIndex (open -> Span a i _) n = fromIntegral (byteAt a (i + n))

createFromPtr :: Ptr a -> Int -> IO ShortByteString
createFromPtr p n = packCStringLen (castPtr p, n)

copyToPtr :: ShortByteString -> Int -> Ptr a -> Int -> IO ()
copyToPtr (open -> Span a i _) from p n = stToIO (copyToAddress a (i + from) (address p) n)
