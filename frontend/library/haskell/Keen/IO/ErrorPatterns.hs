-- | The parts of an 'IOException' as GHC has them. It holds no @errno@, so 'ioe_errno' is always 'Nothing'.
module Keen.IO.ErrorPatterns where

import Foreign.C.Types (CInt)
import Keen.System (Handle, IOErrorType (..), IOException)
import qualified Keen.System as System
import Prelude

pattern IOError :: Maybe Handle -> IOErrorType -> String -> String -> Maybe CInt -> Maybe FilePath -> IOException
pattern IOError {ioe_handle, ioe_type, ioe_location, ioe_description, ioe_errno, ioe_filename} <-
  ((,) Nothing -> (ioe_errno, System.IOError ioe_handle ioe_type ioe_location ioe_description ioe_filename))
  where IOError handle kind location description _ path = System.IOError handle kind location description path

pattern UserError, EOF, AlreadyExists, NoSuchThing, ResourceBusy, ResourceExhausted, IllegalOperation, PermissionDenied,
  InvalidArgument, InappropriateType, ResourceVanished, UnsupportedOperation, HardwareFault, OtherError,
  UnsatisfiedConstraints, TimeExpired, Interrupted, ProtocolError, SystemError :: IOErrorType
pattern UserError = IOErrorType 0
pattern EOF = IOErrorType 1
pattern AlreadyExists = IOErrorType 2
pattern NoSuchThing = IOErrorType 3
pattern ResourceBusy = IOErrorType 4
pattern ResourceExhausted = IOErrorType 5
pattern IllegalOperation = IOErrorType 6
pattern PermissionDenied = IOErrorType 7
pattern InvalidArgument = IOErrorType 8
pattern InappropriateType = IOErrorType 9
pattern ResourceVanished = IOErrorType 10
pattern UnsupportedOperation = IOErrorType 11
pattern HardwareFault = IOErrorType 12
pattern OtherError = IOErrorType 13
pattern UnsatisfiedConstraints = IOErrorType 14
pattern TimeExpired = IOErrorType 15
pattern Interrupted = IOErrorType 16
pattern ProtocolError = IOErrorType 17
pattern SystemError = IOErrorType 18
