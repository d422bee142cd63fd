{-# LANGUAGE CPP #-}
module Unboxed (checks) where

import Control.Monad
import Data.List
import Data.Ord
import qualified Data.Vector.Unboxed as V
import qualified Data.Vector.Unboxed.Mutable as M

#include "Checks.inc"
