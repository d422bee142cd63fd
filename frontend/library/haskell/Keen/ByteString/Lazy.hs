{-# LANGUAGE CPP #-}
-- | Lazy byte strings, and what is the same whether their items are bytes or characters.
module Keen.ByteString.Lazy where

import qualified Data.List as List
import qualified Keen.ByteString as Strict
import qualified Keen.ByteString.IO as Strict
import Keen.Bytes (byteAt)
import Keen.IO (hClose, openHandle, stdin, stdout)
import Keen.Packed
import Keen.Packed.IO
import Keen.Packed.Prelude
import Keen.Routines.Blocks
import Keen.System (finally)

#include "Keen/ByteString/Lazy.inc"
#include "Keen/Packed/Lazy/Shape.inc"
#define OPEN(path, mode) openHandle "openBinaryFile"# path mode 1
#include "Keen/Packed/Files.inc"

type LazyByteString = ByteString

characters :: Strict.ByteString -> String
characters (open -> Span a i j) = [toEnum (byteAt a k) | k <- [i .. j - 1]]

hPut, hPutStr :: Handle -> ByteString -> IO ()
hPut _ Empty = return ()
hPut handle (Chunk x rest) = Strict.hPut handle x >> hPut handle rest
hPutStr = hPut

hPutNonBlocking :: Handle -> ByteString -> IO ByteString
hPutNonBlocking handle xs = Empty <$ hPut handle xs

hGetContents :: Handle -> IO ByteString
hGetContents handle = fromChunks <$> getLazily "hGetBufSome"# getBytes# defaultChunkSize handle

hGet, hGetNonBlocking :: Handle -> Int -> IO ByteString
hGet handle n = Strict.hGet handle (min n defaultChunkSize) >>= \x ->
  if Strict.null x then return Empty else Chunk x <$> hGet handle (n - Strict.length x)
hGetNonBlocking handle n = fromStrict <$> Strict.hGetNonBlocking handle n
