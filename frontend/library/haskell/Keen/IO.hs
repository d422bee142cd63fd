-- | The Prelude's input and output, and the handler around @main@.
module Keen.IO where

import Keen.Failure
import Keen.Lex
import Keen.List
import Keen.Monad
import Keen.Number
import Keen.Order
import Keen.Prim
import Keen.Read
import Keen.Show
import Keen.System
import Keen.Types

stdin, stdout, stderr :: Handle
stdin = Handle 0 "<stdin>"
stdout = Handle 1 "<stdout>"
stderr = Handle 2 "<stderr>"

-- | The answer of a service that finds nothing to read.
endOfFile :: Int
endOfFile = -1

-- | A service whose answer only says whether it failed.
commandOn :: Text# -> Int -> Handle -> Int -> IO ()
commandOn location service handle y = requestOn location service handle y >> return ()

hPutChar :: Handle -> Char -> IO ()
hPutChar handle c = commandOn "hPutChar"# 0 handle (ord c)

hPutStr, hPutStrLn :: Handle -> String -> IO ()
hPutStr handle text = writeString handle text False
hPutStrLn handle text = writeString handle text True

writeString :: Handle -> String -> Bool -> IO ()
writeString handle text endsLine = requestOn "hPutStr"# 2 handle 0 >>= \writer ->
  let go (c : cs) = request 3 writer (ord c) >>= \answer -> if answer < 0 then end answer else go cs
      go [] = (if endsLine then request 3 writer 10 else return 0) >>= \answer ->
        if answer < 0 then end answer else request 4 writer 0 >>= end
      end answer = when (answer < 0) (failOn "commitBuffer"# handle answer)
  in go text
{-# NOINLINE writeString #-}

hFlush, hClose :: Handle -> IO ()
hFlush handle = commandOn "hFlush"# 9 handle 0
hClose handle = commandOn "hClose"# 21 handle 0

hGetChar :: Handle -> IO Char
hGetChar handle = requestOn "hGetChar"# 1 handle 0 >>= \code -> return $! unsafeChr code

hGetLine :: Handle -> IO String
hGetLine handle@(Handle number _) = go []
  where
    go done = request 1 number 0 >>= \code -> case done of
      _ | code >= 0 -> if code == 10 then return $! reverse done else let !c = unsafeChr code in go (c : done)
      _ : _ | code == endOfFile -> return $! reverse done
      _ -> failOn "hGetLine"# handle code

hGetContents :: Handle -> IO String
hGetContents handle@(Handle number _) = commandOn "hGetContents"# 5 handle 0 >> later
  where
    later = unsafeInterleaveIO (chunk 512)
    -- A chunk stops at the end of a line, since more may not have been typed yet.
    chunk :: Int -> IO String
    chunk room = request 6 number 0 >>= \code -> if
      | code >= 0 -> do
          let !c = unsafeChr code
          rest <- if code == 10 || room == 0 then later else chunk (room - 1)
          return (c : rest)
      | code == endOfFile -> return []
      | otherwise -> handleFailure "hGetContents"# handle code >>= \failure -> return (raise# (raisedIOError failure))

-- | Takes a mode of the service @Open@, and 1 for a binary file.
openHandle :: Text# -> FilePath -> Int -> Int -> IO Handle
openHandle location path mode binary = fmap (\number -> Handle number path) (requestOnPath location 20 path mode binary)

putChar :: Char -> IO ()
putChar c = hPutChar stdout c

putStr, putStrLn :: String -> IO ()
putStr text = hPutStr stdout text
putStrLn text = hPutStrLn stdout text

print :: Show a => a -> IO ()
print x = putStrLn (show x)

getChar :: IO Char
getChar = hGetChar stdin

getLine, getContents :: IO String
getLine = hGetLine stdin
getContents = hGetContents stdin

interact :: (String -> String) -> IO ()
interact f = getContents >>= \input -> putStr (f input)

readFile :: FilePath -> IO String
readFile path = openHandle "openFile"# path 0 0 >>= hGetContents

writeFile, appendFile :: FilePath -> String -> IO ()
writeFile path text = writeInMode 1 path text
appendFile path text = writeInMode 2 path text

writeInMode :: Int -> FilePath -> String -> IO ()
writeInMode mode path text = openHandle "openFile"# path mode 0 >>= \handle -> hPutStr handle text `finally` hClose handle

readIO :: Read a => String -> IO a
readIO text = case complete (reads text) of
  [x] -> return x
  [] -> fail "Prelude.readIO: no parse"
  _ -> fail "Prelude.readIO: ambiguous parse"

readLn :: Read a => IO a
readLn = getLine >>= readIO

-- | Runs a program, flushes its output, and reports an exception that ends it.
runMain :: IO a -> State# RealWorld -> (# State# RealWorld, () #)
runMain program s = unIO (catchRaised (program >> hFlush stdout) reportUncaught) s

reportUncaught :: Raised -> IO ()
reportUncaught raised = catchRaised (report raised) reportUncaught
  where
    report (Raised (Exited status _) _) = when (status == 0) (hFlush stdout) >> exit status
    report (Raised (IOFailed failure) _) | isClosedOutput (coerce# failure) = exit 0
    report (Raised origin message) = do
      _ <- request 9 1 0
      name <- requestText 42 0
      -- The whole message is evaluated first, since that may throw another exception to report.
      evaluated message `seq` complain (name ++ ':' : ' ' : message)
      case callStack origin of
        [] -> return 0
        stack -> complain stack
      exit 1
    isClosedOutput (IOError (Just (Handle 1 _)) kind _ _ _) = kind == resourceVanishedErrorType
    isClosedOutput _ = False
    evaluated [] = ()
    evaluated (C# _ : cs) = evaluated cs
    complain [] = request 0 2 10
    complain (c : cs) = request 0 2 (ord c) >> complain cs
    exit status = request 47 status 0 >> return ()
{-# NOINLINE reportUncaught #-}
