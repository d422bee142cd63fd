module GHC.Char (chr, eqChar, neChar) where

import Data.Char (chr)
import GHC.Classes
