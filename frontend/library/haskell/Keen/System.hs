-- | Requests to the host, and the errors that they raise. The numbers are those of @keen_system::Service@.
module Keen.System where

import Keen.Failure
import Keen.Monad
import Keen.Number
import Keen.Order
import Keen.Prim
import Keen.Show
import Keen.Types

-- | The host's number for it, and its name.
data Handle = Handle !Int String

instance Eq Handle where
  Handle a _ == Handle b _ = a == b

instance Show Handle where
  showsPrec _ (Handle number name) rest = if number < 3 then name ++ rest else "{handle: " ++ name ++ '}' : rest

-- | Numbered from 1 like @keen_system::Failure@; 0 is an error of the user's.
newtype IOErrorType = IOErrorType Int
  deriving (Eq, Ord)

userErrorType, eofErrorType, alreadyExistsErrorType, doesNotExistErrorType, alreadyInUseErrorType, fullErrorType,
  illegalOperationErrorType, permissionErrorType, invalidArgument, resourceVanishedErrorType :: IOErrorType
userErrorType = IOErrorType 0
eofErrorType = IOErrorType 1
alreadyExistsErrorType = IOErrorType 2
doesNotExistErrorType = IOErrorType 3
alreadyInUseErrorType = IOErrorType 4
fullErrorType = IOErrorType 5
illegalOperationErrorType = IOErrorType 6
permissionErrorType = IOErrorType 7
invalidArgument = IOErrorType 8
resourceVanishedErrorType = IOErrorType 10

instance Show IOErrorType where
  show (IOErrorType number) = entry number (unpackText# names)
    where
      names = "user error,end of file,already exists,does not exist,resource busy,resource exhausted,\
              \illegal operation,permission denied,invalid argument,inappropriate type,resource vanished,\
              \unsupported operation,hardware fault,failed,"#
      entry :: Int -> String -> String
      entry _ [] = []
      entry n (c : cs)
        | c == ',' = if n == 0 then [] else entry (n - 1) cs
        | otherwise = if n == 0 then c : entry n cs else entry n cs

data IOException = IOError
  { ioe_handle :: Maybe Handle
  , ioe_type :: IOErrorType
  , ioe_location :: String
  , ioe_description :: String
  , ioe_filename :: Maybe FilePath
  }
  deriving (Eq)

type IOError = IOException

instance Show IOException where
  show (IOError handle kind location description path) = subject (labelled location (show kind ++ detail))
    where
      subject rest = case (path, handle) of
        (Just name, _) -> name ++ ':' : ' ' : rest
        (_, Just (Handle _ name)) -> labelled name rest
        _ -> rest
      labelled [] rest = rest
      labelled label rest = label ++ ':' : ' ' : rest
      detail = case description of
        [] -> []
        _ -> ' ' : '(' : description ++ [')']

userError :: String -> IOError
userError description = IOError Nothing userErrorType [] description Nothing

ioError :: IOError -> IO a
ioError failure = IO (\s -> throw# (raisedIOError failure) s)

raisedIOError :: IOError -> Any
raisedIOError failure = coerce# (Raised (IOFailed (coerce# failure)) (show failure))
{-# NOINLINE raisedIOError #-}

instance MonadFail IO where
  fail message = ioError (userError message)

throwRaised :: Raised -> IO a
throwRaised raised = IO (\s -> throw# (coerce# raised) s)

catchRaised :: IO a -> (Raised -> IO a) -> IO a
catchRaised action handler = IO (\s -> catch# (unIO action) (\raised t -> unIO (handler (coerce# raised)) t) s)

catchIOError :: IO a -> (IOError -> IO a) -> IO a
catchIOError action handler = catchRaised action $ \raised -> case raised of
  Raised (IOFailed failure) _ -> handler (coerce# failure)
  _ -> throwRaised raised

-- | Runs the second action if the first throws, and throws on.
onException :: IO a -> IO b -> IO a
onException action cleanUp = catchRaised action (\raised -> cleanUp >> throwRaised raised)

finally :: IO a -> IO b -> IO a
finally action cleanUp = (action `onException` cleanUp) <* cleanUp

-- | Asks for a service. A negative answer is a failure.
request :: Int -> Int -> Int -> IO Int
request (I# service) (I# x) (I# y) = IO (\s -> case system# service x y s of (# t, answer #) -> (# t, I# answer #))

-- | Asks for a service on a handle, and raises any failure in the name of this function.
requestOn :: Text# -> Int -> Handle -> Int -> IO Int
requestOn location service handle@(Handle number _) y = request service number y >>= checkedOn location handle

checkedOn :: Text# -> Handle -> Int -> IO Int
checkedOn location handle answer = if answer < 0 then failOn location handle answer else return answer

failOn :: Text# -> Handle -> Int -> IO a
failOn location handle answer = handleFailure location handle answer >>= ioError

handleFailure :: Text# -> Handle -> Int -> IO IOError
handleFailure location handle@(Handle _ name) answer = latestFailure location (Just handle) name answer
{-# NOINLINE handleFailure #-}

latestFailure :: Text# -> Maybe Handle -> FilePath -> Int -> IO IOError
latestFailure location handle path answer = do
  description <- requestText 13 0
  return (IOError handle (IOErrorType (negate answer)) (unpackText# location) description (Just path))

-- | Asks for a service that fills the text buffer and gives its length.
requestText :: Int -> Int -> IO String
requestText service x = request service x 0 >>= \size -> go (size - 1) []
  where
    go :: Int -> String -> IO String
    go i done = if i < 0 then return done else request 12 i 0 >>= \code -> let !c = unsafeChr code in go (i - 1) (c : done)

-- | Asks for a service on the file with this name.
requestOnPath :: Text# -> Int -> FilePath -> Int -> Int -> IO Int
requestOnPath location service path x y = do
  -- Evaluating the name may itself do I/O, so it must be done before the buffer is in use.
  each (\c -> c `seq` return 0) path
  _ <- request 10 0 0
  each (\c -> request 11 (ord c) 0) path
  answer <- request service x y
  if answer < 0 then latestFailure location Nothing path answer >>= ioError else return answer
  where
    each :: (Char -> IO Int) -> String -> IO ()
    each _ [] = return ()
    each action (c : cs) = action c >> each action cs

unsafePerformIO :: IO a -> a
unsafePerformIO action = case unIO action (newToken# (# #)) of (# _, x #) -> x
{-# NOINLINE unsafePerformIO #-}

unsafeInterleaveIO :: IO a -> IO a
unsafeInterleaveIO action = IO (\s -> (# s, unsafePerformIO action #))
{-# NOINLINE unsafeInterleaveIO #-}
