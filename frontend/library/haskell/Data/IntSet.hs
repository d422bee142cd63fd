module Data.IntSet (module Keen.Containers.IntSet) where

import Keen.Containers.IntSet hiding (selectKeys)
