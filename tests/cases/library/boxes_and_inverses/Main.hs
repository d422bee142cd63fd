{-# LANGUAGE MagicHash, UnboxedTuples #-}
import Control.Exception
import Data.Array.Unboxed
import Foreign.Ptr
import GHC.Exts
import GHC.Int
import GHC.Integer.GMP.Internals
import GHC.Word

main = do
  print (W8# 200##, I16# -3#, case 7 of W32# n -> W# n, case minBound of I64# n -> I# n)
  print [recipModInteger n 10 | n <- [-3, 1, 2, 7, 13]]
  print [powModInteger b e 1000000007 | b <- [-2, 0, 5], e <- [0, 100]]
  print (powModInteger 3 (-2) 7, [case gcdExtInteger a b of (# g, x #) -> (g, x) | (a, b) <- [(240, 46), (-9, 6), (0, 5)]])
  try (evaluate (raise# (toException Overflow))) >>= \result -> print (result :: Either ArithException ())
  print (listArray (0, 0) [nullPtr `plusPtr` 16] :: UArray Int (Ptr ()))
  print (W# (byteSwap16# 0x1234##), W# (byteSwap32# 0x12345678##))
