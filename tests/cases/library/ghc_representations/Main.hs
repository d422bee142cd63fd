{-# LANGUAGE MagicHash, UnboxedTuples #-}
-- The constructors through which packages look inside GHC's numbers and arrays.
import Control.Monad.ST
import Data.Array.Base
import Data.IORef
import GHC.Exts
import GHC.IO (IO (..))
import GHC.IORef (atomicModifyIORef2Lazy)
import GHC.Int
import GHC.Num.Integer
import GHC.Num.Natural
import GHC.Word

limbs :: ByteArray# -> [Word]
limbs array = [W# (indexWordArray# array at) | I# at <- [0 .. I# (sizeofByteArray# array) `quot` 8 - 1]]

describe :: Integer -> String
describe (IS n) = "small " ++ show (I# n, IS n)
describe (IP size) = "positive " ++ show (limbs size, IP size)
describe (IN size) = "negative " ++ show (limbs size, IN size)

natural :: Natural -> String
natural (NS n) = "small " ++ show (W# n)
natural (NB size) = "large " ++ show (limbs size, NB size)

peek :: IO a -> a
peek (IO action) = case action realWorld# of (# _, result #) -> result

main :: IO ()
main = do
  mapM_ (putStrLn . describe) [0, 2 ^ 63 - 1, 2 ^ 63, -2 ^ 63, -2 ^ 63 - 1, 2 ^ 64, 3 ^ 200]
  mapM_ (putStrLn . natural) [2 ^ 64 - 1, 2 ^ 64]
  print (case 200 of W8# w -> W16# (w `plusWord#` 100##), case -5 of I32# n -> I64# (n *# 2#))
  print (runST (fmap (\(STUArray _ _ count bytes) -> (count, I# (sizeofMutableByteArray# bytes))) table))
  ref <- newIORef 'a'
  atomicModifyIORef2Lazy ref (\c -> (succ c, True)) >>= print
  print (peek (readIORef ref))
  where
    table :: ST s (STUArray s Int Int)
    table = newArray (1, 3) 0
