module System.Environment
  ( getArgs, getProgName, getExecutablePath, getEnv, lookupEnv, setEnv, unsetEnv, withArgs, withProgName, getEnvironment
  ) where

import Data.IORef
import Keen.Services
import Keen.System

-- Each of these holds what the program has put in place of the host's value.

arguments :: IORef (Maybe [String])
arguments = unsafePerformIO (newIORef Nothing)
{-# NOINLINE arguments #-}

programName :: IORef (Maybe String)
programName = unsafePerformIO (newIORef Nothing)
{-# NOINLINE programName #-}

environment :: IORef (Maybe [(String, String)])
environment = unsafePerformIO (newIORef Nothing)
{-# NOINLINE environment #-}

orFromHost :: IORef (Maybe a) -> IO a -> IO a
orFromHost replacement ask = readIORef replacement >>= maybe ask return

replacing :: IORef (Maybe a) -> a -> IO b -> IO b
replacing replacement value action = do
  old <- readIORef replacement
  writeIORef replacement (Just value)
  action `finally` writeIORef replacement old

-- | Takes the service that counts some strings, and the one that fetches them.
hostStrings :: Service -> Service -> IO [String]
hostStrings count fetch = request count 0 0 >>= \size -> go (size - 1) []
  where go i done = if i < 0 then return done else requestText fetch i >>= \text -> go (i - 1) (text : done)

getExecutablePath :: IO FilePath
getExecutablePath = request askExecutablePath 0 0 >>= checkedOnPath "getExecutablePath"# "/proc/self/exe" >>= fetchText

getArgs :: IO [String]
getArgs = arguments `orFromHost` hostStrings askArgumentCount askArgument

getProgName :: IO String
getProgName = programName `orFromHost` requestText askProgramName 0

withArgs :: [String] -> IO a -> IO a
withArgs new action = replacing arguments new action

withProgName :: String -> IO a -> IO a
withProgName new action = replacing programName (reverse (takeWhile (/= '/') (reverse new))) action

getEnvironment :: IO [(String, String)]
getEnvironment = environment `orFromHost` fmap (map (fmap (drop 1) . break (== '='))) (hostStrings askEnvironmentCount askEnvironmentEntry)

lookupEnv :: String -> IO (Maybe String)
lookupEnv name = fmap (lookup name) getEnvironment

getEnv :: String -> IO String
getEnv name = lookupEnv name >>= maybe missing return
  where missing = ioError (IOError Nothing doesNotExistErrorType "getEnv" "no environment variable" (Just name))

setEnv :: String -> String -> IO ()
setEnv name value
  | null name || '=' `elem` name = ioError (IOError Nothing invalidArgument "setEnv" "Invalid argument" Nothing)
  | null value = unsetEnv name
  | otherwise = do
      (before, after) <- fmap (break ((== name) . fst)) getEnvironment
      writeIORef environment (Just (before ++ (name, value) : drop 1 after))

unsetEnv :: String -> IO ()
unsetEnv name = getEnvironment >>= writeIORef environment . Just . filter ((/= name) . fst)
