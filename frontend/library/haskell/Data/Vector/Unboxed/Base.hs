module Data.Vector.Unboxed.Base (module Keen.Vector.Unboxed, IOVector, STVector) where

import Data.Vector.Unboxed ()
import Data.Vector.Unboxed.Mutable (IOVector, STVector)
import Keen.Vector.Unboxed
