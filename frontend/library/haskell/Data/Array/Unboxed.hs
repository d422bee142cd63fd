module Data.Array.Unboxed (UArray, module Data.Array.IArray) where

import Data.Array.IArray
import Keen.Array.Storage (UArray)
import Keen.Array.Unboxed ()
