{-# LANGUAGE CPP #-}
module Data.Text.Lazy.IO
  ( readFile, writeFile, appendFile, hGetContents, hGetLine, hPutStr, hPutStrLn, interact, getContents, getLine, putStr
  , putStrLn
  ) where

import qualified Data.Text.IO as Strict
import Keen.IO (hClose, openHandle, stdin, stdout)
import Keen.Packed.IO
import Keen.Packed.Prelude
import Keen.Routines.Blocks
import Keen.System (finally)
import Keen.Text.Lazy
import Prelude ()

#define Sequence Text
#define OPEN(path, mode) openHandle "openFile"# path mode 0
#include "Keen/Packed/Files.inc"

hPutStr :: Handle -> Text -> IO ()
hPutStr _ Empty = return ()
hPutStr handle (Chunk x rest) = Strict.hPutStr handle x >> hPutStr handle rest

hGetContents, hGetLine :: Handle -> IO Text
hGetContents handle = fromChunks <$> getLazily "hGetContents"# getText# chunkSize handle
hGetLine handle = fromStrict <$> Strict.hGetLine handle

getLine :: IO Text
getLine = hGetLine stdin
