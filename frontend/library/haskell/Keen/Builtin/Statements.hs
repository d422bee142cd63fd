-- | What @rec@, @ApplicativeDo@ and monad comprehensions are translated to.
module Keen.Builtin.Statements (guard, join, mfix, mzip) where

import Control.Monad (guard, join)
import Control.Monad.Fix (mfix)
import Control.Monad.Zip (mzip)
