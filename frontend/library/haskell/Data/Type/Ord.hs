module Data.Type.Ord
  ( Compare, OrdCond, OrderingI (..), Max, Min
  , type (<=), type (<=?), type (>=), type (>=?), type (<), type (<?), type (>), type (>?)
  ) where

import Keen.Literal

infix 4 >=, >=?, <, <?, >, >?

type a >=? b = b <=? a
type a <? b = OrdCond (Compare a b) 'True 'False 'False
type a >? b = b <? a
type a >= b = b <= a
type a < b = (a <? b) ~ 'True
type a > b = b < a
type Max a b = OrdCond (Compare a b) b b a
type Min a b = OrdCond (Compare a b) a a b
