module GHC.IO.Handle (module Exported, hDuplicate, hDuplicateTo, hFlushAll) where

import Keen.Services
import Keen.System
import System.IO as Exported hiding
  ( FilePath, IO, IOMode (..), TextEncoding, appendFile, char8, fixIO, getChar, getContents, getContents', getLine,
    hPrint, hPutStrLn, hReady, interact, latin1, localeEncoding, mkTextEncoding, openBinaryFile, openBinaryTempFile,
    openBinaryTempFileWithDefaultPermissions, openFile, openTempFile, openTempFileWithDefaultPermissions, print,
    putChar, putStr, putStrLn, readFile, readFile', readIO, readLn, stderr, stdin, stdout, utf16, utf16be, utf16le,
    utf32, utf32be, utf32le, utf8, utf8_bom, withBinaryFile, withFile, writeFile
  )

hDuplicate :: Handle -> IO Handle
hDuplicate handle@(Handle _ name _) = requestOn "hDuplicate"# askDuplicate handle 0 >>= leased name

-- | Makes the second handle lead to the first one's file.
hDuplicateTo :: Handle -> Handle -> IO ()
hDuplicateTo handle (Handle other _ _) = commandOn "hDuplicateTo"# askDuplicateTo handle other

hFlushAll :: Handle -> IO ()
hFlushAll handle = hIsWritable handle >>= \writable -> if writable then hFlush handle else return ()
