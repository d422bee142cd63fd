module GHC.Records (HasField (..)) where

import Keen.Builtin.Labels
