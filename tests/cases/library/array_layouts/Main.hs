{-# LANGUAGE FlexibleContexts #-}
-- Every unboxed element type, conversions between kinds of array, and their errors.
import Control.Exception
import Control.Monad.ST
import Data.Array.Base (numElements, unsafeAt, unsafeRead, unsafeWrite)
import Data.Array.IO
import Data.Array.ST
import Data.Array.Unboxed
import Data.Array.Unsafe (unsafeFreeze)
import Data.Int
import Data.Word

roundTrip :: (IArray UArray e, Show e) => [e] -> IO ()
roundTrip xs = print (elems (packed xs // [(1, last xs)]), packed xs ! 2)

packed :: IArray UArray e => [e] -> UArray Int e
packed = listArray (1, 4)

extremes :: (Bounded e, Num e) => [e]
extremes = [1, minBound, maxBound]

failure :: a -> IO ()
failure x = (evaluate x >> putStrLn "fine") `catch` \(ErrorCall message) -> putStrLn message

main :: IO ()
main = do
  roundTrip (extremes :: [Int8]) >> roundTrip (extremes :: [Int16]) >> roundTrip (extremes :: [Int32]) >> roundTrip (extremes :: [Int64])
  roundTrip (extremes :: [Word8]) >> roundTrip (extremes :: [Word16]) >> roundTrip (extremes :: [Word32]) >> roundTrip (extremes :: [Word])
  roundTrip [False, True, True] >> roundTrip "a\1114111z" >> roundTrip [1, -0.0, 0.1 :: Float] >> roundTrip [1, -1 / 0, 0.1 :: Double]
  cells <- newListArray ((0, 0), (1, 1)) [1 ..] :: IO (IOUArray (Int, Int) Int)
  before <- freeze cells :: IO (Array (Int, Int) Int)
  unsafeRead cells 3 >>= unsafeWrite cells 0
  doubled <- mapArray (* 2) cells
  mapIndices (0, 1) (\i -> (i, i)) doubled >>= getAssocs >>= print
  after <- unsafeFreeze doubled :: IO (UArray (Int, Int) Int)
  print (before, after, numElements after, unsafeAt after 2, cells == cells, cells == doubled)
  print (runSTArray (thaw after >>= \copy -> writeArray copy (1, 1) 0 >> return copy), amap even after < amap odd after)
  print (traverse (\x -> [x, 0]) (listArray (0, 1) [1, 2] :: Array Int Int), read (show before) == before, foldr (-) 0 before)
  print (runST ((newArray_ (1, 2) :: ST s (STUArray s Int Double)) >>= getElems))
  failure ((listArray (0, 1) "a" :: Array Int Char) ! 1)
  failure (packed [error "stored at once" :: Int])
  failure (accumArray (\_ _ -> error "accumulated at once") 0 (0, 0) [(0, ())] :: Array Int Int)
  (newArray_ (0, 0) :: IO (IOArray Int ())) >>= (`readArray` 0) >>= failure
