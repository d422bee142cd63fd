-- | Large numbers as GHC holds them. Keen has its own form, so these are converted on the way in and out.
module GHC.Num.BigNat (BigNat (..), BigNat#) where

import Keen.BigNat
