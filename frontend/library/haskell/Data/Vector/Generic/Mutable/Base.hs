module Data.Vector.Generic.Mutable.Base (MVector (..)) where

import Keen.Vector.MVector
