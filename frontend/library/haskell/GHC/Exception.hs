module GHC.Exception (module GHC.Exception.Type, ErrorCall (.., ErrorCall), throw, errorCallException) where

import GHC.Exception.Type
import Keen.Exception

errorCallException :: String -> SomeException
errorCallException = toException . ErrorCall
