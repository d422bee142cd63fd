module GHC.Word (module Data.Word, Word (..), eqWord, neWord, ltWord, leWord, gtWord, geWord) where

import Data.Word
import GHC.Classes
import Keen.Types (Word (..))
