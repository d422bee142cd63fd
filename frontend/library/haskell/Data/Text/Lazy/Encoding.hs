{-# LANGUAGE CPP #-}
module Data.Text.Lazy.Encoding
  ( decodeLatin1, decodeASCII, decodeUtf8, decodeUtf8', decodeUtf8Lenient, decodeUtf8With, decodeUtf16LE, decodeUtf16BE
  , decodeUtf32LE, decodeUtf32BE, decodeUtf16LEWith, decodeUtf16BEWith, decodeUtf32LEWith, decodeUtf32BEWith, encodeUtf8
  , encodeUtf16LE, encodeUtf16BE, encodeUtf32LE, encodeUtf32BE, encodeUtf8Builder, encodeUtf8BuilderEscaped
  ) where

import Control.Exception (evaluate, try)
import Data.ByteString.Builder (Builder, lazyByteString)
import Data.ByteString.Builder.Prim (BoundedPrim, condB, liftFixedToBounded, primMapListBounded, word8)
import Data.ByteString.Lazy (ByteString)
import qualified Data.ByteString.Lazy as Bytes
import Data.Char (chr)
import Data.Text.Encoding.Error
import Data.Text.Lazy (Text)
import qualified Data.Text.Lazy as Text
import Data.Word (Word8)
import Keen.Containers.NFData (rnf)
import Keen.System (unsafePerformIO)
import Keen.Text.Units
import qualified Data.Text.Encoding as Strict

#define BYTES_BUILDER lazyByteString
#include "Keen/Text/Encoding.inc"

encodeUtf8 :: Text -> ByteString
encodeUtf8 text = Bytes.fromChunks (map Strict.encodeUtf8 (Text.toChunks text))

decodeUtf8With :: OnDecodeError -> ByteString -> Text
decodeUtf8With onError bytes = Text.fromChunks (go (Strict.streamDecodeUtf8With onError mempty) (Bytes.toChunks bytes))
  where
    go (Strict.Some text left next) chunks = text : case chunks of
      [] -> [Strict.decodeUtf8With onError left]
      x : rest -> go (next x) rest
