-- Memory by address, with no call of C.
{-# LANGUAGE MagicHash #-}
import Control.Monad
import qualified Data.ByteString.Char8 as B
import qualified Data.ByteString.Internal as B
import qualified Data.ByteString.Unsafe as B
import Foreign
import Foreign.C.String
import qualified Foreign.Concurrent as Concurrent
import GHC.Exts
import System.IO
import System.Mem

main :: IO ()
main = do
  allocaBytes 24 $ \p -> do
    fillBytes p 0xFE 24
    pokeByteOff p 1 (-2 :: Int16) >> pokeByteOff p 3 (1.5 :: Float) >> pokeByteOff p 7 (-0.1 :: Double) >> pokeByteOff p 15 '\955'
    (,,,,) <$> (peekByteOff p 1 :: IO Word16) <*> (peekByteOff p 3 :: IO Float) <*> (peekByteOff p 7 :: IO Double) <*> (peekByteOff p 15 :: IO Char) <*> (peekByteOff p 19 :: IO Int32) >>= print
  numbers <- newArray [1 .. 5 :: Int32] >>= (`reallocArray` 7)
  moveArray (advancePtr numbers 2) numbers 5
  peekArray 7 numbers >>= print
  owner <- newForeignPtr finalizerFree numbers
  withForeignPtr owner (\p -> with p (peek >=> peek)) >>= print
  finalizeForeignPtr owner
  Concurrent.newForeignPtr nullPtr (putStrLn "finalised") >>= \p -> finalizeForeignPtr p >> finalizeForeignPtr p
  -- What is pinned stays put, and alive, across collections.
  kept <- forM [1 .. 200] $ \n -> mallocForeignPtrArray n >>= \p -> p <$ withForeignPtr p (\q -> pokeArray q [1 .. n])
  performGC
  zipWithM (\n p -> withForeignPtr p (fmap sum . peekArray n)) [1 ..] kept >>= print . sum
  allocaBytesAligned 8 256 (\p -> print (alignPtr p 256 == p, nullPtr `plusPtr` 255))
  stable <- newStablePtr "held"
  deRefStablePtr (castPtrToStablePtr (castStablePtrToPtr stable)) >>= putStrLn
  withCAStringLen "caf\233" peekCAStringLen >>= print
  bytes <- B.create 4 (\p -> pokeArray p [107, 101, 101, 110])
  let (start, offset, size) = B.toForeignPtr (B.drop 1 bytes)
  print (bytes, B.fromForeignPtr start (offset + 1) (size - 1))
  B.unsafeUseAsCStringLen bytes (uncurry (hPutBuf stdout)) >> putStrLn ""
  B.useAsCString (B.take 2 bytes) B.packCString >>= print
  B.unsafePackAddress "literal\0hidden"# >>= print
  print (C# (indexCharOffAddr# "ab"# 1#), unpackCString# "table"#)
  writeFile "data" "0123456789"
  withFile "data" ReadMode $ \file -> allocaBytes 8 $ \p -> replicateM_ 3 (hGetBuf file p 6 >>= \n -> peekCAStringLen (p, n) >>= print)
