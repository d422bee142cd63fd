module Data.Map.Lazy (module Keen.Containers.Map) where

-- For the instances of the sets that @keysSet@ gives.
import Data.Set ()
import Keen.Containers.Map
