-- | The builder of texts, with its instances. Every chunk holds whole characters.
module Keen.Builder.Text where

import Data.List (uncons)
import qualified Keen.Builder as Shared
import Keen.Packed.Prelude
import Keen.Packed.Utf8 (putItem)
import Keen.Text.Lazy (Text, defaultChunkSize, fromChunks)

newtype Builder = Builder Shared.Builder
  deriving newtype (Semigroup, Monoid)

instance IsString Builder where
  fromString text = Builder (Shared.unfolded (\c array k -> putItem array k c) uncons text)

instance Show Builder where
  show whole = show (toLazyText whole)

instance Eq Builder where
  a == b = toLazyText a == toLazyText b

instance Ord Builder where
  compare a b = compare (toLazyText a) (toLazyText b)

toLazyText :: Builder -> Text
toLazyText whole = toLazyTextWith 252 whole

toLazyTextWith :: Int -> Builder -> Text
toLazyTextWith first (Builder whole) = fromChunks (Shared.chunksOf first defaultChunkSize whole)
