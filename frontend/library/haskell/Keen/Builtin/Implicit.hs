{-# LANGUAGE AllowAmbiguousTypes #-}

-- | What implicit parameters and call stacks are translated to.
module Keen.Builtin.Implicit where

import Keen.Coerce
import Keen.Failure (Origin (Traced), raise)
import Keen.Types (Proxy (..))
import Prelude

-- | The constraint @?name :: a@.
class IP name a | name -> a where
  ip :: a

-- | Matching it binds the parameter.
data Implicit name a = IP name a => Implicit

implicit :: forall name a. a -> Implicit name a
implicit value = withDictionary (Proxy :: Proxy (IP name a)) value Implicit

type HasCallStack = IP "callStack" CallStack

-- | What a function gets from a caller that has no call stack.
instance IP "callStack" CallStack where
  ip = EmptyCallStack

data CallStack = EmptyCallStack | PushCallStack String SrcLoc CallStack | FreezeCallStack CallStack

data SrcLoc = SrcLoc
  { srcLocPackage, srcLocModule, srcLocFile :: String
  , srcLocStartLine, srcLocStartCol, srcLocEndLine, srcLocEndCol :: Int
  }
  deriving (Eq, Show)

instance Show CallStack where
  showsPrec _ stack = shows (getCallStack stack)

pushCallSite :: HasCallStack => String -> String -> String -> Int -> Int -> Int -> Int -> Implicit "callStack" CallStack
pushCallSite name home file line column endLine endColumn =
  implicit (pushCallStack (name, SrcLoc "main" home file line column endLine endColumn) (ip @"callStack"))

pushCallStack :: (String, SrcLoc) -> CallStack -> CallStack
pushCallStack _ stack@(FreezeCallStack _) = stack
pushCallStack (name, place) stack = PushCallStack name place stack

getCallStack :: CallStack -> [(String, SrcLoc)]
getCallStack EmptyCallStack = []
getCallStack (PushCallStack name place rest) = (name, place) : getCallStack rest
getCallStack (FreezeCallStack stack) = getCallStack stack

prettySrcLoc :: SrcLoc -> String
prettySrcLoc (SrcLoc package home file line column _ _) =
  concat [file, ":", show line, ":", show column, " in ", package, ":", home]

prettyCallStack :: CallStack -> String
prettyCallStack stack = case getCallStack stack of
  [] -> ""
  calls -> "CallStack (from HasCallStack):" ++ concat ["\n  " ++ name ++ ", called at " ++ prettySrcLoc place | (name, place) <- calls]

-- | What the compiler makes of 'error' and 'undefined' where a call stack is given.
tracedError :: HasCallStack => String -> a
tracedError message = raise (Traced (prettyCallStack (ip @"callStack"))) message

tracedUndefined :: HasCallStack => a
tracedUndefined = tracedError "Prelude.undefined"
