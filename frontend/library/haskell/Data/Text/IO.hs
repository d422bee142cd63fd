{-# LANGUAGE CPP #-}
module Data.Text.IO
  ( readFile, writeFile, appendFile, hGetContents, hGetChunk, hGetLine, hPutStr, hPutStrLn, interact, getContents, getLine
  , putStr, putStrLn
  ) where

import Keen.IO (hClose, openHandle, stdin, stdout)
import Keen.Packed.IO
import Keen.Packed.Prelude
import Keen.Routines.Blocks
import Keen.System (finally)
import Keen.Text (Text)
import Prelude ()

#define Sequence Text
#define OPEN(path, mode) openHandle "openFile"# path mode 0
#include "Keen/Packed/Files.inc"

hPutStr :: Handle -> Text -> IO ()
hPutStr handle text = putBlock "hPutStr"# putText# handle text

hGetContents, hGetChunk, hGetLine :: Handle -> IO Text
hGetContents handle = getRest "hGetContents"# getText# handle
hGetChunk handle = getBlock "hGetChunk"# getText# handle chunkSize
hGetLine handle = getLineWith "hGetLine"# getTextOfLine# handle

getLine :: IO Text
getLine = hGetLine stdin
