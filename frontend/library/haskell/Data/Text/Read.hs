{-# LANGUAGE CPP #-}
module Data.Text.Read (Reader, decimal, hexadecimal, signed, rational, double) where

import Data.Char (digitToInt, isDigit, isHexDigit)
import Data.Ratio ((%))
import Data.Text (Text)
import qualified Data.Text as Text

#include "Keen/Text/Read.inc"
