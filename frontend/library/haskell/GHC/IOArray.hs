module GHC.IOArray (module GHC.IOArray, IOArray (..)) where

import Control.Monad.ST (stToIO)
import GHC.Arr
import Keen.Array.Mutable

newIOArray :: Ix i => (i, i) -> e -> IO (IOArray i e)
newIOArray = newArray

boundsIOArray :: IOArray i e -> (i, i)
boundsIOArray (IOArray table) = boundsSTArray table

readIOArray :: Ix i => IOArray i e -> i -> IO e
readIOArray = readArray

writeIOArray :: Ix i => IOArray i e -> i -> e -> IO ()
writeIOArray = writeArray

unsafeReadIOArray :: IOArray i e -> Int -> IO e
unsafeReadIOArray (IOArray table) i = stToIO (unsafeReadSTArray table i)

unsafeWriteIOArray :: IOArray i e -> Int -> e -> IO ()
unsafeWriteIOArray (IOArray table) i x = stToIO (unsafeWriteSTArray table i x)
