module Data.Text.Lazy.Builder.Int (decimal, hexadecimal) where

import Data.Text.Lazy.Builder
import qualified Keen.Builder as Shared
import Keen.Builder.Numbers (putInt)
import Keen.Builder.Text (Builder (..))
import Keen.Number (Integral (asMachine), Machine (..))
import Numeric (showHex)

decimal, hexadecimal :: Integral a => a -> Builder
decimal n = case asMachine n of
  Signed small -> Builder (Shared.short (putInt small))
  _ -> fromString (show (toInteger n))
hexadecimal n
  | n < 0 = error "Data.Text.Lazy.Builder.Int.hexadecimal: applied to negative number"
  | otherwise = fromString (showHex (toInteger n) "")
