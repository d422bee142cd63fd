module GHC.Stack
  ( HasCallStack, CallStack, SrcLoc (..), callStack, emptyCallStack, freezeCallStack, fromCallSiteList, getCallStack
  , popCallStack, prettyCallStack, prettySrcLoc, pushCallStack, withFrozenCallStack, currentCallStack, whoCreated
  ) where

import Keen.Builtin.Implicit

-- | The stack without the call of the function that is asking, which only the program's own modules push.
beneath :: HasCallStack => String -> CallStack
beneath asker = case ip @"callStack" of
  PushCallStack name _ rest | name == asker -> rest
  stack -> stack

callStack :: HasCallStack => CallStack
callStack = beneath "callStack"

withFrozenCallStack :: HasCallStack => (HasCallStack => a) -> a
withFrozenCallStack use = case implicit @"callStack" (freezeCallStack (beneath "withFrozenCallStack")) of Implicit -> use

emptyCallStack :: CallStack
emptyCallStack = EmptyCallStack

freezeCallStack :: CallStack -> CallStack
freezeCallStack = FreezeCallStack

popCallStack :: CallStack -> CallStack
popCallStack (PushCallStack _ _ rest) = rest
popCallStack stack = stack

fromCallSiteList :: [(String, SrcLoc)] -> CallStack
fromCallSiteList = foldr (uncurry PushCallStack) EmptyCallStack

-- | Empty, as under GHC without profiling.
currentCallStack :: IO [String]
currentCallStack = pure []

whoCreated :: a -> IO [String]
whoCreated _ = pure []
