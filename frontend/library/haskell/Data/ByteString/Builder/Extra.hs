{-# LANGUAGE CPP #-}
module Data.ByteString.Builder.Extra
  ( toLazyByteStringWith, AllocationStrategy, safeStrategy, untrimmedStrategy, smallChunkSize, defaultChunkSize
  , byteStringCopy, byteStringInsert, byteStringThreshold, lazyByteStringCopy, lazyByteStringInsert
  , lazyByteStringThreshold, flush, intHost, int16Host, int32Host, int64Host, wordHost, word16Host, word32Host, word64Host
  , floatHost, doubleHost, BufferWriter, Next (..), runBuilder
  ) where

import Data.ByteString.Builder (byteString, lazyByteString)
import Data.Int
import Data.Word
import qualified Keen.Builder as Shared
import Keen.Builder.Bytes
import Keen.Builder.Numbers
import qualified Keen.ByteString as Strict
import Keen.ByteString.Lazy (ByteString, chunk, defaultChunkSize, smallChunkSize)
import qualified Keen.ByteString.Lazy as Lazy
import Keen.Bytes (copyToAddress)
import Keen.Foreign.Ptr
import Keen.ST (stToIO)

#define FIXED(T) T -> Builder
#include "Keen/Builder/Host.inc"

-- | The sizes of the first chunk and of the later ones.
data AllocationStrategy = AllocationStrategy Int Int

safeStrategy, untrimmedStrategy :: Int -> Int -> AllocationStrategy
safeStrategy = AllocationStrategy
untrimmedStrategy = AllocationStrategy

toLazyByteStringWith :: AllocationStrategy -> ByteString -> Builder -> ByteString
toLazyByteStringWith (AllocationStrategy first later) end (Builder whole) = foldr chunk end (Shared.chunksOf first later whole)

flush :: Builder
flush = Builder Shared.flush

byteStringCopy, byteStringInsert :: Strict.ByteString -> Builder
byteStringCopy = byteString
byteStringInsert bytes = flush <> byteString bytes <> flush

byteStringThreshold :: Int -> Strict.ByteString -> Builder
byteStringThreshold _ = byteString

lazyByteStringCopy, lazyByteStringInsert :: ByteString -> Builder
lazyByteStringCopy = lazyByteString
lazyByteStringInsert bytes = flush <> lazyByteString bytes <> flush

lazyByteStringThreshold :: Int -> ByteString -> Builder
lazyByteStringThreshold _ = lazyByteString

type BufferWriter = Ptr Word8 -> Int -> IO (Int, Next)

data Next = Done | More !Int BufferWriter | Chunk !Strict.ByteString BufferWriter

runBuilder :: Builder -> BufferWriter
runBuilder whole = from (toLazyByteString whole)
  where
    from bytes p room = case Lazy.splitAt (fromIntegral room) bytes of
      (front, rest) | Strict.ByteString a i j <- Lazy.toStrict front ->
        (j - i, if Lazy.null rest then Done else More 1 (from rest)) <$ stToIO (copyToAddress a i (address p) (j - i))
