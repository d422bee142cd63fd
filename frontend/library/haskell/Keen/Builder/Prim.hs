-- | Encodings of a known or a bounded size.
module Keen.Builder.Prim where

import qualified Keen.Builder as Shared
import Keen.Builder.Bytes (Builder (..))
import Keen.ByteString (ByteString)
import Keen.Bytes
import Keen.Packed
import Keen.ST (stToIO)
import Keen.System (unsafePerformIO)
import Prelude

-- | The most bytes that it writes, and how it writes them at a position of a pinned array.
data BoundedPrim a = BoundedPrim !Int (a -> ByteArray -> Int -> Shared.Writing Int)

newtype FixedPrim a = FixedPrim (BoundedPrim a)

fixed :: Int -> (a -> ByteArray -> Int -> Shared.Writing Int) -> FixedPrim a
fixed most write = FixedPrim (BoundedPrim most write)

bounded :: Int -> (a -> ByteArray -> Int -> Shared.Writing Int) -> BoundedPrim a
bounded most write = BoundedPrim most write

-- | The output of an encoding that may not fit in a sink's slack.
apart :: BoundedPrim a -> a -> Builder
apart (BoundedPrim most write) x = Builder (Shared.copied (open (unsafePerformIO (stToIO bytes))))
  where bytes = reserve most >>= \room@(Room array start _) -> write x array start >>= settle (room :: Room ByteString)

class Encoding f where
  wrapped :: BoundedPrim a -> f a
  unwrapped :: f a -> BoundedPrim a

instance Encoding BoundedPrim where
  wrapped encoding = encoding
  unwrapped encoding = encoding

instance Encoding FixedPrim where
  wrapped = FixedPrim
  unwrapped (FixedPrim encoding) = encoding
