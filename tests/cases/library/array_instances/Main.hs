{-# LANGUAGE FlexibleInstances, MultiParamTypeClasses #-}
-- Array types of the program's own, and the packed layouts at the edges of their words.
import Control.Monad
import Data.Array.Base
import Data.Array.IArray
import Data.Array.ST
import Data.IORef
import Data.Int
import qualified Data.IntMap as IntMap
import Data.Word
import qualified GHC.Arr as Arr
import Control.Monad.ST

data Sparse i e = Sparse (i, i) (IntMap.IntMap e)

instance IArray Sparse Int where
  bounds (Sparse limits _) = limits
  numElements = rangeSize . bounds
  unsafeArray limits entries = Sparse limits (IntMap.fromList entries)
  unsafeAt (Sparse _ entries) i = IntMap.findWithDefault 0 i entries

data Logged i e = Logged (i, i) (IORef (IntMap.IntMap e))

instance MArray Logged e IO where
  getBounds (Logged limits _) = return limits
  getNumElements (Logged limits _) = return (rangeSize limits)
  unsafeNewArray_ limits = Logged limits <$> newIORef IntMap.empty
  unsafeRead (Logged _ cells) i = (IntMap.! i) <$> readIORef cells
  unsafeWrite (Logged _ cells) i x = putStr (shows i " ") >> modifyIORef cells (IntMap.insert i x)

sieve :: Int -> UArray Int Bool
sieve n = runSTUArray $ do
  table <- newArray (2, n) True
  forM_ [2 .. n] $ \p -> readArray table p >>= \prime -> when prime (forM_ [p * p, p * p + p .. n] (\k -> writeArray table k False))
  return table

main = do
  let sparse = array ('a', 'e') [('b', 2), ('d', 4)] :: Sparse Char Int
  print (assocs sparse, elems (sparse // [('a', 1)]), elems (accum (+) sparse [('b', 10), ('b', 5)]), elems (amap (* 2) sparse))
  print (elems (accumArray (+) 1 (0, 2) [(1, 5)] :: Sparse Int Int), (listArray (1, 3) [7 ..] :: Sparse Int Int) ! 3)
  logged <- newArray (5, 7) 1 :: IO (Logged Int Int)
  writeArray logged 6 9
  frozen <- freeze logged
  print (frozen :: UArray Int Int)
  (thaw sparse :: IO (Logged Char Int)) >>= getAssocs >>= print
  print [p | (p, True) <- assocs (sieve 200)]
  print [i | (i, False) <- assocs (accumArray (&&) True (0, 128) [(i, False) | i <- [0, 63, 64, 127, 128]] :: UArray Int Bool)]
  print (accumArray (+) (-2) (0, 4) [(1, maxBound), (4, minBound)] :: UArray Int Int16)
  print (accumArray (+) 65535 (0, 2) [(1, 2)] :: UArray Int Word16, accumArray (+) (-1) (0, 8) [(8, 3)] :: UArray Int Int8)
  print (accumArray max 1.5 (0, 2) [(1, 2)] :: UArray Int Float, accumArray max 'b' (0, 2) [(2, 'z')] :: UArray Int Char)
  print (runST (Arr.newSTArray (0, 2) 'x' >>= \cells -> Arr.writeSTArray cells 1 'y' >> Arr.freezeSTArray cells) :: Array Int Char)
