-- | What @rec@ and monad comprehensions are translated to.
module Keen.Builtin.Statements (guard, mfix, mzip) where

import Control.Monad (guard)
import Control.Monad.Fix (mfix)
import Control.Monad.Zip (mzip)
