module System.IO
  ( IO, fixIO, FilePath, Handle, stdin, stdout, stderr, withFile, openFile, IOMode (..), hClose
  , readFile, readFile', writeFile, appendFile, hFileSize, hSetFileSize, hIsEOF, isEOF
  , BufferMode (..), hSetBuffering, hGetBuffering, hFlush, hGetPosn, hSetPosn, HandlePosn, hSeek, SeekMode (..), hTell
  , hIsOpen, hIsClosed, hIsReadable, hIsWritable, hIsSeekable, hIsTerminalDevice, hSetEcho, hGetEcho, hShow
  , hWaitForInput, hReady, hGetChar, hGetLine, hLookAhead, hGetContents, hGetContents'
  , hPutChar, hPutStr, hPutStrLn, hPrint, interact, putChar, putStr, putStrLn, print
  , getChar, getLine, getContents, getContents', readIO, readLn, withBinaryFile, openBinaryFile, hSetBinaryMode
  , openTempFile, openBinaryTempFile, hSetEncoding, hGetEncoding, TextEncoding, latin1, utf8, localeEncoding, char8
  ) where

import Keen.IO
import Keen.Ix
import Keen.Prim
import Keen.ST
import Keen.System
import Keen.Types

data IOMode = ReadMode | WriteMode | AppendMode | ReadWriteMode
  deriving (Eq, Ord, Show, Read, Enum, Ix)

openFile, openBinaryFile :: FilePath -> IOMode -> IO Handle
openFile path mode = openHandle "openFile"# path (fromEnum mode) 0
openBinaryFile path mode = openHandle "openBinaryFile"# path (fromEnum mode) 1

withFile, withBinaryFile :: FilePath -> IOMode -> (Handle -> IO r) -> IO r
withFile path mode use = openFile path mode >>= \handle -> use handle `finally` hClose handle
withBinaryFile path mode use = openBinaryFile path mode >>= \handle -> use handle `finally` hClose handle

openTempFile, openBinaryTempFile :: FilePath -> String -> IO (FilePath, Handle)
openTempFile folder template = openFresh "openTempFile"# 0 folder template
openBinaryTempFile folder template = openFresh "openBinaryTempFile"# 1 folder template

-- | Puts a number before the template's extension, and counts up until the name is free.
openFresh :: Text# -> Int -> FilePath -> String -> IO (FilePath, Handle)
openFresh location binary folder template = request 46 0 0 >>= \clock -> attempt (clock `mod` 1000000)
  where
    (stem, extension) = case break (== '.') (reverse template) of
      (after, '.' : before) -> (reverse before, '.' : reverse after)
      _ -> (template, "")
    prefix = if null folder || last folder == '/' then folder else folder ++ "/"
    attempt n =
      let path = prefix ++ stem ++ shows n extension
      in catchIOError (fmap (\number -> (path, Handle number path)) (requestOnPath location 33 path binary 0)) $
           \failure -> if ioe_type failure == alreadyExistsErrorType then attempt (n + 1) else ioError failure

hPrint :: Show a => Handle -> a -> IO ()
hPrint handle x = hPutStrLn handle (show x)

hGetContents' :: Handle -> IO String
hGetContents' handle = hGetContents handle >>= \text -> length text `seq` return text

getContents' :: IO String
getContents' = hGetContents' stdin

readFile' :: FilePath -> IO String
readFile' path = openFile path ReadMode >>= hGetContents'

hIsEOF :: Handle -> IO Bool
hIsEOF handle = fmap (== 1) (requestOn "hIsEOF"# 8 handle 0)

isEOF :: IO Bool
isEOF = hIsEOF stdin

hLookAhead :: Handle -> IO Char
hLookAhead handle = fmap unsafeChr (requestOn "hLookAhead"# 7 handle 0)

-- | Waits until there is input, however long that takes.
hWaitForInput :: Handle -> Int -> IO Bool
hWaitForInput handle _ = True <$ requestOn "hWaitForInput"# 7 handle 0

hReady :: Handle -> IO Bool
hReady handle = hWaitForInput handle 0

data BufferMode = NoBuffering | LineBuffering | BlockBuffering (Maybe Int)
  deriving (Eq, Ord, Show, Read)

hSetBuffering :: Handle -> BufferMode -> IO ()
hSetBuffering handle mode = case mode of
  NoBuffering -> set 0
  LineBuffering -> set 1
  BlockBuffering Nothing -> set 2
  BlockBuffering (Just size)
    | size > 0 -> set (2 + size)
    | otherwise -> ioError (IOError (Just handle) invalidArgument "hSetBuffering" (illegal size) Nothing)
  where
    set code = commandOn "hSetBuffering"# 22 handle code
    illegal size = "illegal buffer size " ++ showsPrec 9 size ""

hGetBuffering :: Handle -> IO BufferMode
hGetBuffering handle = fmap decode (requestOn "hGetBuffering"# 23 handle 0)
  where
    decode 0 = NoBuffering
    decode 1 = LineBuffering
    decode code = BlockBuffering (if code == 2 then Nothing else Just (code - 2))

data SeekMode = AbsoluteSeek | RelativeSeek | SeekFromEnd
  deriving (Eq, Ord, Show, Read, Enum, Ix)

hSeek :: Handle -> SeekMode -> Integer -> IO ()
hSeek handle mode offset = commandOn "hSeek"# (26 + fromEnum mode) handle (fromInteger offset)

hTell, hFileSize :: Handle -> IO Integer
hTell handle = fmap toInteger (requestOn "hGetPosn"# 29 handle 0)
hFileSize handle = fmap toInteger (requestOn "hFileSize"# 30 handle 0)

hSetFileSize :: Handle -> Integer -> IO ()
hSetFileSize handle size = commandOn "hSetFileSize"# 31 handle (fromInteger size)

data HandlePosn = HandlePosn Handle Integer
  deriving (Eq)

instance Show HandlePosn where
  show (HandlePosn handle position) = shows handle (" at position " ++ show position)

hGetPosn :: Handle -> IO HandlePosn
hGetPosn handle = fmap (HandlePosn handle) (hTell handle)

hSetPosn :: HandlePosn -> IO ()
hSetPosn (HandlePosn handle position) = hSeek handle AbsoluteSeek position

-- | Whether the answer of the service @Status@ includes this flag.
hasFlag :: Int -> Handle -> IO Bool
hasFlag flag handle = fmap (\status -> odd (status `quot` flag)) (requestOn "hIsOpen"# 25 handle 0)

-- | The same, for a question that only an open handle can answer.
hasOpenFlag :: String -> Int -> Handle -> IO Bool
hasOpenFlag location flag handle@(Handle _ name) = do
  open <- hIsOpen handle
  closed <- hIsClosed handle
  let description = if closed then "handle is closed" else "handle is semi-closed"
  if open
    then hasFlag flag handle
    else ioError (IOError (Just handle) illegalOperationErrorType location description (Just name))

hIsOpen, hIsClosed, hIsReadable, hIsWritable, hIsSeekable, hIsTerminalDevice, hGetEcho :: Handle -> IO Bool
hIsOpen handle = hasFlag 1 handle
hIsClosed handle = fmap (== 0) (requestOn "hIsClosed"# 25 handle 0)
hIsReadable handle = hasOpenFlag "hIsReadable" 4 handle
hIsWritable handle = hasOpenFlag "hIsWritable" 8 handle
hIsSeekable handle = hasOpenFlag "hIsSeekable" 16 handle
hIsTerminalDevice handle = hasOpenFlag "hIsTerminalDevice" 32 handle
hGetEcho handle = hIsTerminalDevice handle

-- | A terminal keeps its echo; other handles have none.
hSetEcho :: Handle -> Bool -> IO ()
hSetEcho handle _ = () <$ hIsTerminalDevice handle

hShow :: Handle -> IO String
hShow handle = return (show handle)

hSetBinaryMode :: Handle -> Bool -> IO ()
hSetBinaryMode handle binary = commandOn "hSetBinaryMode"# 24 handle (fromEnum binary)

-- | A name, and whether each byte is a character.
data TextEncoding = TextEncoding String Bool

instance Show TextEncoding where
  show (TextEncoding name _) = name

utf8, localeEncoding, latin1, char8 :: TextEncoding
utf8 = TextEncoding "UTF-8" False
localeEncoding = utf8
latin1 = TextEncoding "ISO-8859-1" True
char8 = TextEncoding "char8" True

hSetEncoding :: Handle -> TextEncoding -> IO ()
hSetEncoding handle (TextEncoding _ bytewise) = hSetBinaryMode handle bytewise

hGetEncoding :: Handle -> IO (Maybe TextEncoding)
hGetEncoding handle = fmap (\binary -> if binary then Nothing else Just utf8) (hasFlag 64 handle)
