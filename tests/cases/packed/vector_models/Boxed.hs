{-# LANGUAGE CPP #-}
module Boxed (checks) where

import Control.Monad
import Data.List
import Data.Ord
import qualified Data.Vector as V
import qualified Data.Vector.Mutable as M

#include "Checks.inc"
