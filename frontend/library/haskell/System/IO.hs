module System.IO
  ( IO, fixIO, FilePath, Handle, stdin, stdout, stderr, withFile, openFile, IOMode (..), hClose
  , readFile, readFile', writeFile, appendFile, hFileSize, hSetFileSize, hIsEOF, isEOF
  , BufferMode (..), hSetBuffering, hGetBuffering, hFlush, hGetPosn, hSetPosn, HandlePosn, hSeek, SeekMode (..), hTell
  , hIsOpen, hIsClosed, hIsReadable, hIsWritable, hIsSeekable, hIsTerminalDevice, hSetEcho, hGetEcho, hShow
  , hWaitForInput, hReady, hGetChar, hGetLine, hLookAhead, hGetContents, hGetContents'
  , hPutChar, hPutStr, hPutStrLn, hPrint, interact, putChar, putStr, putStrLn, print
  , getChar, getLine, getContents, getContents', readIO, readLn, withBinaryFile, openBinaryFile, hSetBinaryMode
  , openTempFile, openBinaryTempFile, openTempFileWithDefaultPermissions, openBinaryTempFileWithDefaultPermissions
  , hSetEncoding, hGetEncoding, TextEncoding, latin1, utf8, utf8_bom, utf16, utf16le, utf16be, utf32, utf32le
  , utf32be, localeEncoding, char8, mkTextEncoding
  , hSetNewlineMode, Newline (..), nativeNewline, NewlineMode (..), noNewlineTranslation, universalNewlineMode
  , nativeNewlineMode, hPutBuf, hGetBuf, hGetBufSome, hPutBufNonBlocking, hGetBufNonBlocking
  ) where

import Keen.IO
import Keen.IO.Buffers
import Keen.IO.Encoding
import Keen.Ix
import Keen.Prim
import Keen.ST
import Keen.Services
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

openTempFile, openBinaryTempFile, openTempFileWithDefaultPermissions, openBinaryTempFileWithDefaultPermissions
  :: FilePath -> String -> IO (FilePath, Handle)
openTempFile = openFresh "openTempFile"# 0 0
openBinaryTempFile = openFresh "openBinaryTempFile"# 1 0
openTempFileWithDefaultPermissions = openFresh "openTempFileWithDefaultPermissions"# 0 1
openBinaryTempFileWithDefaultPermissions = openFresh "openBinaryTempFileWithDefaultPermissions"# 1 1

-- | Puts a number before the template's extension, and counts up until the name is free.
openFresh :: Text# -> Int -> Int -> FilePath -> String -> IO (FilePath, Handle)
openFresh location binary shared folder template =
  request askMonotonicTime 0 0 >>= \clock -> attempt (clock `mod` 1000000)
  where
    (stem, extension) = case break (== '.') (reverse template) of
      (after, '.' : before) -> (reverse before, '.' : reverse after)
      _ -> (template, "")
    prefix = if null folder || last folder == '/' then folder else folder ++ "/"
    attempt n =
      let path = prefix ++ stem ++ shows n extension
      in catchIOError (requestOnPath location askCreateNew path binary shared >>= fmap ((,) path) . leased path) $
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
hIsEOF handle = fmap (== 1) (requestOn "hIsEOF"# askIsEof handle 0)

isEOF :: IO Bool
isEOF = hIsEOF stdin

hLookAhead :: Handle -> IO Char
hLookAhead handle = fmap unsafeChr (requestOn "hLookAhead"# askPeekChar handle 0)

hWaitForInput :: Handle -> Int -> IO Bool
hWaitForInput handle milliseconds = fmap (== 1) (requestOn "hWaitForInput"# askWaitForInput handle milliseconds)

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
    set code = commandOn "hSetBuffering"# askSetBuffering handle code
    illegal size = "illegal buffer size " ++ showsPrec 9 size ""

hGetBuffering :: Handle -> IO BufferMode
hGetBuffering handle = fmap decode (requestOn "hGetBuffering"# askGetBuffering handle 0)
  where
    decode 0 = NoBuffering
    decode 1 = LineBuffering
    decode code = BlockBuffering (if code == 2 then Nothing else Just (code - 2))

data SeekMode = AbsoluteSeek | RelativeSeek | SeekFromEnd
  deriving (Eq, Ord, Show, Read, Enum, Ix)

hSeek :: Handle -> SeekMode -> Integer -> IO ()
hSeek handle mode offset = case mode of
  AbsoluteSeek -> seek askSeekStart
  RelativeSeek -> seek askSeekCurrent
  SeekFromEnd -> seek askSeekEnd
  where seek service = commandOn "hSeek"# service handle (fromInteger offset)

hTell, hFileSize :: Handle -> IO Integer
hTell handle = fmap toInteger (requestOn "hGetPosn"# askTell handle 0)
hFileSize handle = fmap toInteger (requestOn "hFileSize"# askFileSize handle 0)

hSetFileSize :: Handle -> Integer -> IO ()
hSetFileSize handle size = commandOn "hSetFileSize"# askSetFileSize handle (fromInteger size)

data HandlePosn = HandlePosn Handle Integer
  deriving (Eq)

instance Show HandlePosn where
  show (HandlePosn handle position) = shows handle (" at position " ++ show position)

hGetPosn :: Handle -> IO HandlePosn
hGetPosn handle = fmap (HandlePosn handle) (hTell handle)

hSetPosn :: HandlePosn -> IO ()
hSetPosn (HandlePosn handle position) = hSeek handle AbsoluteSeek position

-- | Whether the answer of the service @status@ includes this flag.
hasFlag :: Int -> Handle -> IO Bool
hasFlag flag handle = fmap (\status -> odd (status `quot` flag)) (requestOn "hIsOpen"# askStatus handle 0)

-- | The same, for a question that only an open handle can answer.
hasOpenFlag :: String -> Int -> Handle -> IO Bool
hasOpenFlag location flag handle@(Handle _ name _) = do
  open <- hIsOpen handle
  closed <- hIsClosed handle
  let description = if closed then "handle is closed" else "handle is semi-closed"
  if open
    then hasFlag flag handle
    else ioError (IOError (Just handle) illegalOperationErrorType location description (Just name))

hIsOpen, hIsClosed, hIsReadable, hIsWritable, hIsSeekable, hIsTerminalDevice, hGetEcho :: Handle -> IO Bool
hIsOpen handle = hasFlag 1 handle
hIsClosed handle = fmap (== 0) (requestOn "hIsClosed"# askStatus handle 0)
hIsReadable handle = hasOpenFlag "hIsReadable" 4 handle
hIsWritable handle = hasOpenFlag "hIsWritable" 8 handle
hIsSeekable handle = hasOpenFlag "hIsSeekable" 16 handle
hIsTerminalDevice handle = requestOn "hIsTerminalDevice"# askGetBuffering handle 0 >> hasFlag 32 handle
hGetEcho handle = fmap (== 1) (requestOn "hIsTerminalDevice"# askGetEcho handle 0)

hSetEcho :: Handle -> Bool -> IO ()
hSetEcho handle echo = commandOn "hIsTerminalDevice"# askSetEcho handle (fromEnum echo)

hShow :: Handle -> IO String
hShow handle = return (show handle)

hSetBinaryMode :: Handle -> Bool -> IO ()
hSetBinaryMode handle binary = commandOn "hSetBinaryMode"# askSetBinary handle (fromEnum binary)

data Newline = LF | CRLF
  deriving (Eq, Ord, Show, Read)

data NewlineMode = NewlineMode {inputNL :: Newline, outputNL :: Newline}
  deriving (Eq, Ord, Show, Read)

nativeNewline :: Newline
nativeNewline = LF

noNewlineTranslation, universalNewlineMode, nativeNewlineMode :: NewlineMode
noNewlineTranslation = NewlineMode LF LF
universalNewlineMode = NewlineMode CRLF nativeNewline
nativeNewlineMode = NewlineMode nativeNewline nativeNewline

hSetNewlineMode :: Handle -> NewlineMode -> IO ()
hSetNewlineMode handle (NewlineMode input output) =
  commandOn "hSetNewlineMode"# askSetNewlines handle (fromEnum (input == CRLF) + 2 * fromEnum (output == CRLF))
