module GHC.IsList (IsList (..)) where

import Keen.Builtin.Lists
