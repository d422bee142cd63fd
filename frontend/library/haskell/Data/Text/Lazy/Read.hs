{-# LANGUAGE CPP #-}
module Data.Text.Lazy.Read (Reader, decimal, hexadecimal, signed, rational, double) where

import Data.Char (digitToInt, isDigit, isHexDigit)
import Data.Ratio ((%))
import Data.Text.Lazy (Text)
import qualified Data.Text.Lazy as Text

#include "Keen/Text/Read.inc"
