{-# LANGUAGE CPP #-}
-- | Lazy texts, with their instances and their shape.
module Keen.Text.Lazy where

import qualified Data.List as List
import Keen.Packed
import Keen.Packed.Prelude
import Keen.Text (characters)
import qualified Keen.Text as Strict

#include "Keen/Text/Lazy.inc"
#include "Keen/Packed/Lazy/Shape.inc"

type LazyText = Text
