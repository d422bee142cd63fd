-- | Requests to the host, and the errors that they raise.
module Keen.System where

import Keen.Failure
import Keen.Monad
import Keen.Number
import Keen.Order
import Keen.Prim
import Keen.Routines.Blocks
import Keen.Services
import Keen.Show
import Keen.Types

-- | The host's number for it, its name, and what keeps it open.
data Handle = Handle !Int String !Lease

-- | The host may close a handle once nothing refers to the array of its lease.
data Lease = Permanent | Lease Bytes#

instance Eq Handle where
  Handle a _ _ == Handle b _ _ = a == b

instance Show Handle where
  showsPrec _ (Handle number name _) rest = if number < 3 then name ++ rest else "{handle: " ++ name ++ '}' : rest

-- | A handle that the host has just opened.
leased :: FilePath -> Int -> IO Handle
leased name number@(I# n) = IO $ \s -> case newBytes# 8# s of
  (# t, key #) -> case lease# n key t of u -> (# u, Handle number name (Lease key) #)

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
              \unsupported operation,hardware fault,failed,unsatisfied constraints,timeout,interrupted,\
              \protocol error,system error,"#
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
        (_, Just (Handle _ name _)) -> labelled name rest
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

request :: Service -> Int -> Int -> IO Int
request service (I# x) (I# y) = IO (\s -> case service x y s of (# t, answer #) -> (# t, I# answer #))
{-# INLINE request #-}

-- | Asks for a service on a handle, and raises any failure in the name of this function.
requestOn :: Text# -> Service -> Handle -> Int -> IO Int
requestOn location service handle@(Handle number _ _) y = request service number y >>= checkedOn location handle
{-# INLINE requestOn #-}

-- | A service whose answer only says whether it failed.
commandOn :: Text# -> Service -> Handle -> Int -> IO ()
commandOn location service handle y = requestOn location service handle y >> return ()
{-# INLINE commandOn #-}

-- | Moves so many items of an array, from an index on.
transfer :: Transfer -> Handle -> Bytes# -> Int -> Int -> IO Int
transfer move (Handle (I# number) _ _) block (I# start) (I# count) =
  IO (\s -> case move number block start count s of (# t, answer #) -> (# t, I# answer #))
{-# INLINE transfer #-}

-- | The answer of a service that finds nothing to read.
endOfFile :: Int
endOfFile = -1

checkedOn :: Text# -> Handle -> Int -> IO Int
checkedOn location handle answer = if answer < 0 then failOn location handle answer else return answer

failOn :: Text# -> Handle -> Int -> IO a
failOn location handle answer = handleFailure location handle answer >>= ioError

-- | Every use of a handle can come here. Giving the host what is in the lease makes sure that the optimiser keeps
-- that for as long as it keeps the number.
handleFailure :: Text# -> Handle -> Int -> IO IOError
handleFailure location handle@(Handle _ name lease) answer = do
  case lease of
    Permanent -> return ()
    Lease key -> IO (\s -> case read64# key 0# s of (# t, n #) -> case askStatus n 0# t of (# u, _ #) -> (# u, () #))
  latestFailure location (Just handle) name answer
{-# NOINLINE handleFailure #-}

latestFailure :: Text# -> Maybe Handle -> FilePath -> Int -> IO IOError
latestFailure location handle path answer = do
  description <- requestText askFailureText 0
  return (IOError handle (IOErrorType (negate answer)) (unpackText# location) description (Just path))

-- | Asks for a service that fills the text buffer and gives its length.
requestText :: Service -> Int -> IO String
requestText service x = request service x 0 >>= fetchText
{-# INLINE requestText #-}

-- | So many characters of the text buffer.
fetchText :: Int -> IO String
fetchText size = go (size - 1) []
  where
    go :: Int -> String -> IO String
    go i done = if i < 0 then return done else request askTextAt i 0 >>= \code -> let !c = unsafeChr code in go (i - 1) (c : done)

storeText :: String -> IO ()
storeText text = do
  -- Evaluating it may itself do I/O, so that must be done before the buffer is in use.
  each (\c -> c `seq` return 0) text
  _ <- request askClearText 0 0
  each (\c -> request askPushText (ord c) 0) text
  where
    each :: (Char -> IO Int) -> String -> IO ()
    each _ [] = return ()
    each action (c : cs) = action c >> each action cs

-- | Asks for a service on the file with this name.
requestOnPath :: Text# -> Service -> FilePath -> Int -> Int -> IO Int
requestOnPath location service path x y = storeText path >> request service x y >>= checkedOnPath location path
{-# INLINE requestOnPath #-}

checkedOnPath :: Text# -> FilePath -> Int -> IO Int
checkedOnPath location path answer =
  if answer < 0 then latestFailure location Nothing path answer >>= ioError else return answer

unsafePerformIO :: IO a -> a
unsafePerformIO action = case unIO action (newToken# (# #)) of (# _, x #) -> x
{-# NOINLINE unsafePerformIO #-}

unsafeInterleaveIO :: IO a -> IO a
unsafeInterleaveIO action = IO (\s -> (# s, unsafePerformIO action #))
{-# NOINLINE unsafeInterleaveIO #-}
