module GHC.IO.Exception
  ( IOException (IOError, ioe_handle, ioe_type, ioe_location, ioe_description, ioe_errno, ioe_filename), IOError
  , IOErrorType
      ( UserError, EOF, AlreadyExists, NoSuchThing, ResourceBusy, ResourceExhausted, IllegalOperation, PermissionDenied
      , InvalidArgument, InappropriateType, ResourceVanished, UnsupportedOperation, HardwareFault, OtherError
      , UnsatisfiedConstraints, TimeExpired, Interrupted, ProtocolError, SystemError )
  , ioError, ioException, userError, unsupportedOperation, ExitCode (..), module Exported
  ) where

import Control.Exception as Exported
  ( AllocationLimitExceeded (..), ArrayException (..), AssertionFailed (..), AsyncException (..)
  , BlockedIndefinitelyOnMVar (..), BlockedIndefinitelyOnSTM (..), CompactionFailed (..), Deadlock (..)
  , SomeAsyncException (..), asyncExceptionFromException, asyncExceptionToException )
import Control.Exception.Base as Exported (FixIOException (..))
import Keen.Exception (ExitCode (..))
import Keen.IO.ErrorPatterns
import Keen.System (IOErrorType, IOException)

ioException :: IOException -> IO a
ioException = ioError

unsupportedOperation :: IOError
unsupportedOperation = IOError Nothing UnsupportedOperation "" "Operation is not supported" Nothing Nothing
