{-# LANGUAGE CPP #-}
-- | Input and output of strict byte strings.
module Keen.ByteString.IO where

import Keen.ByteString
import Keen.IO (hClose, openHandle, stdin, stdout)
import Keen.Packed
import Keen.Packed.IO
import Keen.Packed.Prelude
import Keen.Routines.Blocks
import Keen.Services
import Keen.System

#define Sequence ByteString
#define OPEN(path, mode) openHandle "openBinaryFile"# path mode 1
#include "Keen/Packed/Files.inc"

hPut, hPutStr :: Handle -> ByteString -> IO ()
hPut handle xs = putBlock "hPutBuf"# putBytes# handle xs
hPutStr = hPut

hPutNonBlocking :: Handle -> ByteString -> IO ByteString
hPutNonBlocking handle xs = empty <$ hPut handle xs

hGetLine, hGetContents :: Handle -> IO ByteString
hGetLine handle = getLineWith "Data.ByteString.hGetLine"# getBytesOfLine# handle
hGetContents handle = getRest "hGetBuf"# getBytes# handle

getLine :: IO ByteString
getLine = hGetLine stdin

sized :: String -> Handle -> Int -> IO ByteString -> IO ByteString
sized location handle n get
  | n > 0 = get
  | n == 0 = return empty
  | otherwise = ioError (IOError (Just handle) illegalOperationErrorType location ("illegal ByteString size " <> showsPrec 9 n "") Nothing)

hGet, hGetSome, hGetNonBlocking :: Handle -> Int -> IO ByteString
hGet handle n = sized "hGet" handle n $ stToIO (reserve n) >>= \room@(Room _ start end) ->
  let go k = (if k == end then return 0 else fetch "hGetBuf"# getBytes# handle room k) >>= \count ->
        if count == 0 then stToIO (settle room k) else go (k + count)
   in go start
hGetSome handle n = sized "hGetSome" handle n (getBlock "hGetBufSome"# getBytes# handle n)
hGetNonBlocking handle@(Handle number _ _) n = sized "hGetNonBlocking" handle n $
  request askWaitForInput number 0 >>= \ready -> if ready == 0 then return empty else hGetSome handle n
