module Control.Monad.List (module Exported) where

import Control.Monad as Exported
import Control.Monad.Trans as Exported
import Control.Monad.Trans.List as Exported (ListT (..), mapListT)
