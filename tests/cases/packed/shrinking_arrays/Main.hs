{-# LANGUAGE MagicHash, UnboxedTuples #-}
import Control.Monad
import Data.Primitive
import GHC.Exts
import GHC.IO (IO (..))

-- Two arrays shrink before either is frozen, one of them twice.
small :: Int -> IO ([Int], [Int])
small (I# n) = IO $ \s -> case newSmallArray# 5# 'a' s of
  (# s, a #) -> case newSmallArray# 5# 'b' s of
    (# s, b #) -> case getSizeofSmallMutableArray# a (shrinkSmallMutableArray# a n (shrinkSmallMutableArray# b 1# (shrinkSmallMutableArray# a 4# s))) of
      (# s, size #) -> case unsafeFreezeSmallArray# a (writeSmallArray# b 0# 'c' s) of
        (# s, x #) -> case unsafeFreezeSmallArray# b s of
          (# s, y #) -> case indexSmallArray# y 0# of
            (# c #) -> (# s, ([I# size, I# (sizeofSmallArray# x), I# (sizeofSmallArray# y)], [fromEnum c]) #)

main :: IO ()
main = do
  mapM_ (small >=> print) [0, 3]
  forM_ [0, 2, 4] $ \n -> do
    numbers <- newPrimArray 4
    setPrimArray numbers 0 4 (7 :: Int)
    shrinkMutablePrimArray numbers n
    getSizeofMutablePrimArray numbers >>= print
    unsafeFreezePrimArray numbers >>= print . primArrayToList
