-- | Moving bytes between a handle and memory by address.
module Keen.IO.Buffers (hPutBuf, hGetBuf, hGetBufSome, hPutBufNonBlocking, hGetBufNonBlocking) where

import Keen.Bytes
import Keen.Foreign.Ptr
import Keen.Prim
import Keen.Routines.Blocks
import Keen.ST
import Keen.Services
import Keen.System
import Keen.Types
import Prelude

-- | A handle works on arrays, so everything passes through this one.
staging :: ByteArray
staging = runThread (newBytes 0x8000)
{-# NOINLINE staging #-}

counted :: Text# -> Handle -> Int -> IO a -> IO a
counted location handle count action
  | count < 0 = ioError (IOError (Just handle) invalidArgument (unpackText# location) ("illegal buffer size " ++ showsPrec 9 count "") Nothing)
  | otherwise = action

hPutBuf :: Handle -> Ptr a -> Int -> IO ()
hPutBuf handle p count = counted "hPutBuf"# handle count $ case staging of
  ByteArray bytes | now > 0 -> do
    stToIO (copyFromAddress staging 0 (address p) now)
    _ <- transfer putBytes# handle bytes 0 now >>= checkedOn "hPutBuf"# handle
    hPutBuf handle (p `plusPtr` now) (count - now)
  _ -> return ()
  where now = min count (sizeOfBytes staging)

hPutBufNonBlocking, hGetBuf, hGetBufSome, hGetBufNonBlocking :: Handle -> Ptr a -> Int -> IO Int
hPutBufNonBlocking handle p count = count <$ hPutBuf handle p count
hGetBuf handle p count = counted "hGetBuf"# handle count (go 0)
  where go done = fetch "hGetBuf"# handle (p `plusPtr` done) (count - done) >>= \got -> if got == 0 then return done else go (done + got)
hGetBufSome handle p count = counted "hGetBufSome"# handle count (fetch "hGetBufSome"# handle p count)
hGetBufNonBlocking handle@(Handle number _ _) p count =
  request askWaitForInput number 0 >>= \ready -> if ready == 0 then return 0 else hGetBufSome handle p count

-- | Gives 0 at the end of the file.
fetch :: Text# -> Handle -> Ptr a -> Int -> IO Int
fetch _ _ _ 0 = return 0
fetch location handle p room = case staging of
  ByteArray bytes -> transfer getBytes# handle bytes 0 (min room (sizeOfBytes staging)) >>= \got ->
    if got == endOfFile then return 0 else checkedOn location handle got <* stToIO (copyToAddress staging 0 (address p) got)
