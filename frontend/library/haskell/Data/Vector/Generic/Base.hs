module Data.Vector.Generic.Base (Vector (..), Mutable) where

import Keen.Vector.Class
