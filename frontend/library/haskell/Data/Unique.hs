module Data.Unique (Unique, newUnique, hashUnique) where

import Data.IORef
import Keen.Containers.NFData
import System.IO.Unsafe (unsafePerformIO)

newtype Unique = Unique Int
  deriving (Eq, Ord)

instance NFData Unique

latest :: IORef Int
latest = unsafePerformIO (newIORef 0)
{-# NOINLINE latest #-}

newUnique :: IO Unique
newUnique = atomicModifyIORef' latest (\number -> (number + 1, Unique (number + 1)))

hashUnique :: Unique -> Int
hashUnique (Unique number) = number
