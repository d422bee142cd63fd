module Data.Text.Internal.Unsafe.Char (ord, unsafeChr8, unsafeChr16, unsafeChr32, unsafeWrite) where

import Data.Array.Byte
import Data.Word
import Keen.Packed.Utf8 (putItem)
import Keen.Primitive.Plain (plain)
import Keen.Types (ST, ord, unsafeChr)

unsafeChr8 :: Word8 -> Char
unsafeChr8 = unsafeChr . fromIntegral

unsafeChr16 :: Word16 -> Char
unsafeChr16 = unsafeChr . fromIntegral

unsafeChr32 :: Word32 -> Char
unsafeChr32 = unsafeChr . fromIntegral

-- | Gives how many bytes it took.
unsafeWrite :: MutableByteArray s -> Int -> Char -> ST s Int
unsafeWrite array i c = subtract i <$> putItem (plain array) i c
