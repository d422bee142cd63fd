module Data.Text.Lazy.Builder.RealFloat (FPFormat (..), realFloat, formatRealFloat) where

import Data.Text.Lazy.Builder
import Numeric (showEFloat, showFFloat)

data FPFormat = Exponent | Fixed | Generic
  deriving (Enum, Read, Show, Bounded)

realFloat :: RealFloat a => a -> Builder
realFloat = formatRealFloat Generic Nothing

formatRealFloat :: RealFloat a => FPFormat -> Maybe Int -> a -> Builder
formatRealFloat format digits x = fromString $ case format of
  Exponent -> showEFloat digits x ""
  Generic | x /= 0 && (abs x < 0.1 || abs x >= 1e7) -> showEFloat digits x ""
  _ -> showFFloat digits x ""
