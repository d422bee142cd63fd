module Data.Array.IO.Internals (IOArray (..), IOUArray (..), castIOUArray) where

import Keen.Array.Mutable
