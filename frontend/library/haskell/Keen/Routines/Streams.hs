-- | The two ends of every vector function, which the optimiser knows as routines: @streamVector (storeStream s)@ becomes
-- @s@ where nothing else uses the vector. It then inlines the calls that are left.
module Keen.Routines.Streams where

import Keen.Vector.Class
import Keen.Vector.Stream

streamVector :: Vector v a => v a -> Stream a
streamVector v = elementsOf v
{-# NOINLINE streamVector #-}

storeStream :: Vector v a => Stream a -> v a
storeStream s = stored s
{-# NOINLINE storeStream #-}
