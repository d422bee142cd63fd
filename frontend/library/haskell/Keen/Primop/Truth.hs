module Keen.Primop.Truth where

import Keen.Prim

truth :: Bool -> Int#
truth holds = if holds then 1# else 0#
