-- | The constraint is accepted and carries nothing: an error names only the place where it was raised.
module GHC.Stack (HasCallStack, withFrozenCallStack) where

class HasCallStack

instance HasCallStack

withFrozenCallStack :: a -> a
withFrozenCallStack x = x
