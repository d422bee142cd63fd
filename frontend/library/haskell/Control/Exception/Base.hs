module Control.Exception.Base
  ( module Control.Exception, FixIOException (..), nonTermination, nestedAtomically
  ) where

import Control.Exception hiding (Handler (..), allowInterrupt, catches, interruptible)

data FixIOException = FixIOException

instance Show FixIOException where
  show _ = "cyclic evaluation in fixIO"

instance Exception FixIOException

nonTermination, nestedAtomically :: SomeException
nonTermination = toException NonTermination
nestedAtomically = toException NestedAtomically
