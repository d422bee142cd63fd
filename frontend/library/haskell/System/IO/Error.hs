module System.IO.Error
  ( IOError, userError, mkIOError, annotateIOError, isAlreadyExistsError, isDoesNotExistError, isAlreadyInUseError
  , isFullError, isEOFError, isIllegalOperation, isPermissionError, isUserError, isResourceVanishedError
  , ioeGetErrorType, ioeGetLocation, ioeGetErrorString, ioeGetHandle, ioeGetFileName
  , ioeSetErrorType, ioeSetErrorString, ioeSetLocation, ioeSetHandle, ioeSetFileName
  , IOErrorType, alreadyExistsErrorType, doesNotExistErrorType, alreadyInUseErrorType, fullErrorType, eofErrorType
  , illegalOperationErrorType, permissionErrorType, userErrorType, resourceVanishedErrorType
  , isAlreadyExistsErrorType, isDoesNotExistErrorType, isAlreadyInUseErrorType, isFullErrorType, isEOFErrorType
  , isIllegalOperationErrorType, isPermissionErrorType, isUserErrorType, isResourceVanishedErrorType
  , ioError, catchIOError, tryIOError, modifyIOError
  ) where

import Keen.Alternative
import Keen.System

mkIOError :: IOErrorType -> String -> Maybe Handle -> Maybe FilePath -> IOError
mkIOError kind location handle path = IOError handle kind location "" path

annotateIOError :: IOError -> String -> Maybe Handle -> Maybe FilePath -> IOError
annotateIOError failure location handle path =
  failure {ioe_location = location, ioe_handle = handle <|> ioe_handle failure, ioe_filename = path <|> ioe_filename failure}

tryIOError :: IO a -> IO (Either IOError a)
tryIOError action = catchIOError (fmap Right action) (return . Left)

modifyIOError :: (IOError -> IOError) -> IO a -> IO a
modifyIOError f action = catchIOError action (ioError . f)

isAlreadyExistsErrorType, isDoesNotExistErrorType, isAlreadyInUseErrorType, isFullErrorType, isEOFErrorType,
  isIllegalOperationErrorType, isPermissionErrorType, isUserErrorType, isResourceVanishedErrorType :: IOErrorType -> Bool
isAlreadyExistsErrorType = (== alreadyExistsErrorType)
isDoesNotExistErrorType = (== doesNotExistErrorType)
isAlreadyInUseErrorType = (== alreadyInUseErrorType)
isFullErrorType = (== fullErrorType)
isEOFErrorType = (== eofErrorType)
isIllegalOperationErrorType = (== illegalOperationErrorType)
isPermissionErrorType = (== permissionErrorType)
isUserErrorType = (== userErrorType)
isResourceVanishedErrorType = (== resourceVanishedErrorType)

isAlreadyExistsError, isDoesNotExistError, isAlreadyInUseError, isFullError, isEOFError, isIllegalOperation,
  isPermissionError, isUserError, isResourceVanishedError :: IOError -> Bool
isAlreadyExistsError = isAlreadyExistsErrorType . ioe_type
isDoesNotExistError = isDoesNotExistErrorType . ioe_type
isAlreadyInUseError = isAlreadyInUseErrorType . ioe_type
isFullError = isFullErrorType . ioe_type
isEOFError = isEOFErrorType . ioe_type
isIllegalOperation = isIllegalOperationErrorType . ioe_type
isPermissionError = isPermissionErrorType . ioe_type
isUserError = isUserErrorType . ioe_type
isResourceVanishedError = isResourceVanishedErrorType . ioe_type

ioeGetErrorType :: IOError -> IOErrorType
ioeGetErrorType = ioe_type

ioeGetLocation, ioeGetErrorString :: IOError -> String
ioeGetLocation = ioe_location
ioeGetErrorString failure = if isUserError failure then ioe_description failure else show (ioe_type failure)

ioeGetHandle :: IOError -> Maybe Handle
ioeGetHandle = ioe_handle

ioeGetFileName :: IOError -> Maybe FilePath
ioeGetFileName = ioe_filename

ioeSetErrorType :: IOError -> IOErrorType -> IOError
ioeSetErrorType failure kind = failure {ioe_type = kind}

ioeSetErrorString, ioeSetLocation, ioeSetFileName :: IOError -> String -> IOError
ioeSetErrorString failure description = failure {ioe_description = description}
ioeSetLocation failure location = failure {ioe_location = location}
ioeSetFileName failure path = failure {ioe_filename = Just path}

ioeSetHandle :: IOError -> Handle -> IOError
ioeSetHandle failure handle = failure {ioe_handle = Just handle}
