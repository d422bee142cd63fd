{-# LANGUAGE CPP #-}
module Storable (checks) where

import Control.Monad
import Data.List
import Data.Ord
import qualified Data.Vector.Storable as V
import qualified Data.Vector.Storable.Mutable as M

#include "Checks.inc"
