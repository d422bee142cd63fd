module GHC.TopHandler (runMainIO, runIO, runNonIO, topHandler, flushStdHandles) where

import Keen.Exception
import Keen.IO
import Keen.System

-- | An exception that escapes the action is reported, and ends the program.
runMainIO, runIO :: IO a -> IO a
runIO action = catchRaised action (topHandler . fromRaised)
runMainIO = runIO

runNonIO :: a -> IO a
runNonIO x = runIO (return $! x)

topHandler :: SomeException -> IO a
topHandler exception = reportUncaught (toRaised exception) >> throwIO exception

flushStdHandles :: IO ()
flushStdHandles = mapM_ (\handle -> catchIOError (hFlush handle) (\_ -> return ())) [stdout, stderr]
