{-# LANGUAGE MagicHash, UnboxedTuples #-}
import Data.Dynamic
import Foreign.C.Types
import GHC.Exts
import GHC.Float
import GHC.IO (IO (..))
import GHC.Integer.Logarithms
import qualified GHC.List as List
import GHC.Natural
import GHC.Num.Integer (integerGcde, integerLog2)
import GHC.Read
import GHC.Real
import GHC.ST
import GHC.Show
import Text.PrettyPrint.HughesPJClass
import Text.Read (Lexeme (..), readMaybe)

newtype Box = Box Int deriving Show

instance Read Box where
  readPrec = GHC.Read.parens (expectP (Ident "box") >> Box <$> readField "size" readPrec)

bytes :: (Int, Int, Double, Char)
bytes = runST $ ST $ \s -> case newByteArray# 32# s of
  (# s, cells #) -> case setByteArray# cells 0# 32# 65# s of
    s -> case writeInt16Array# cells 0# -2# (writeDoubleArray# cells 1# 2.5## s) of
      s -> case copyMutableByteArray# cells 0# cells 1# 3# s of
        s -> case unsafeFreezeByteArray# cells s of
          (# s, t #) -> (# s, (I# (indexInt16Array# t 0#), I# (sizeofByteArray# t), D# (indexDoubleArray# t 1#), C# (indexCharArray# t 20#)) #)

boxes :: IO String
boxes = IO $ \s -> case newArray# 4# 'a' s of
  (# s, cells #) -> case newMutVar# 'v' (writeArray# cells 1# 'b' s) of
    (# s, var #) -> case freezeArray# cells 1# 2# s of
      (# s, part #) -> case readMutVar# var s of
        (# s, v #) -> (# s, v : [case indexArray# part i of (# x #) -> x | I# i <- [0 .. I# (sizeofArray# part) - 1]] #)

main = do
  print bytes
  boxes >>= putStrLn
  print (I# (indexInt16OffAddr# "\x01\x00\xfe\xff"# 1#), C# (indexCharOffAddr# "ab"# 2#), tagToEnum# (3# <# 4#) :: Bool)
  print (case timesWord2# 0xfedcba9876543210## 0xffffffff00000007## of (# high, low #) -> (W# high, W# low))
  print (case addIntC# 0x7fffffffffffffff# 1# of (# n, over #) -> (I# n, I# over), F# (sqrtFloat# 2.0# `plusFloat#` int2Float# 1#))
  print (powModNatural 7 1000 1009, minusNaturalMaybe 1 2, I# (integerLogBase# 10 (10 ^ 50 - 1)), integerLog2 1024, integerGcde 240 46)
  print (case 6 % 8 of n :% d -> (n, d), infinity, (2 % 3) ^ 21 :: Rational, (-3 % 2) ^^ (-5) :: Rational)
  print (List.foldl' (-) 0 [1, 2], List.length "abc", readMaybe "(box size = 3)" :: Maybe Box, read "foo" :: Lexeme)
  print (showMultiLineString "a\nb\n", asciiTab !! 27, roundTo 10 2 [9, 9, 5], formatRealFloat FFExponent (Just 1) 1234.5)
  print (maxBound + 1 :: CInt, 200 + 100 :: CUChar, sqrt 2 :: CFloat, fromDynamic (dynApp (toDyn not) (toDyn True)) :: Maybe Bool)
  putStrLn (prettyShow (Just [(1 :: Int, "a", Left 'c' :: Either Char ())]))
  print [read (show n) == n | digits <- [16 .. 20] ++ [33 .. 37] ++ [100, 999], let n = 7 * 10 ^ digits `div` 9 :: Integer]
  print (read "0x123456789abcdef0123456789abcdef0123456789" :: Integer, read "12345678901234567890.12345678901234567890e-3" :: Double)
