-- | The class of errors that can be made from a message.
module Keen.ErrorClass where

import Keen.System (IOException)
import Prelude

class Error e where
  noMsg :: e
  strMsg :: String -> e
  noMsg = strMsg ""
  strMsg _ = noMsg

class ErrorList a where
  listMsg :: String -> [a]

instance ErrorList a => Error [a] where
  strMsg = listMsg

instance ErrorList Char where
  listMsg = id

instance Error IOException where
  strMsg = userError
