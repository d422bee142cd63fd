module Data.Ix (Ix (range, index, inRange, rangeSize)) where

import Keen.Ix
import Keen.Ix.Wide ()
