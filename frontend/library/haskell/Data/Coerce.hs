module Data.Coerce (Coercible, coerce) where

import Keen.Coerce
