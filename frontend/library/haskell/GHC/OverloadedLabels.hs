module GHC.OverloadedLabels (IsLabel (..)) where

import Keen.Builtin.Labels
