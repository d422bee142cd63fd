-- | The builder of byte strings, with its instances.
module Keen.Builder.Bytes where

import Data.List (uncons)
import qualified Keen.Builder as Shared
import Keen.Builder.Numbers
import Keen.ByteString.Lazy (ByteString, defaultChunkSize, fromChunks)
import Keen.Bytes
import Keen.Packed.Prelude

newtype Builder = Builder Shared.Builder
  deriving newtype (Semigroup, Monoid)

instance IsString Builder where
  fromString text = Builder (Shared.unfolded utf8 uncons text)

instance Show Builder where
  show whole = show (toLazyByteString whole)

toLazyByteString :: Builder -> ByteString
toLazyByteString (Builder whole) = fromChunks (Shared.chunksOf 1020 defaultChunkSize whole)

-- | Each takes the most bytes that it writes, which is at most the slack.
fixed, bounded :: Int -> (a -> ByteArray -> Int -> Shared.Writing Int) -> a -> Builder
fixed _ write = \x -> Builder (Shared.short (write x))
bounded = fixed
{-# INLINE fixed #-}
