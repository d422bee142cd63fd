{-# LANGUAGE BangPatterns, ExistentialQuantification, ScopedTypeVariables #-}
import Control.Exception
import Control.Monad
import Control.Monad.ST
import Data.Array
import Data.Bits
import Data.IORef
import Data.List
import Data.Maybe
import Data.STRef
import System.Environment
import System.Exit
import System.IO

default (Int)

type Stream a = [a]

newtype Thrown = Thrown Int deriving Show
instance Exception Thrown

-- Pure code may raise any of its exceptions, so all of those print alike. An action may not.
report :: SomeException -> IO ()
report e
  | Just (Thrown n) <- fromException e = putStr ("<thrown " ++ show n ++ ">")
  | Just (ExitFailure _) <- fromException e = putStr "<exit>"
  | Just (_ :: IOException) <- fromException e = putStr "<failed>"
  | otherwise = putStr "_"
{-# NOINLINE report #-}

attempt :: IO () -> IO ()
attempt action = action `catch` report

-- Prints every part of a value that is defined.
class Observe a where parts :: a -> IO ()
instance Observe () where parts () = putStr "()"
instance Observe Int where parts n = putStr (show n)
instance Observe Integer where parts n = putStr (show n)
instance Observe Char where parts c = putStr (show (fromEnum c))
instance Observe Bool where parts b = putStr (show b)
instance Observe a => Observe (Maybe a) where parts = maybe (putStr "Nothing") (\x -> putStr "Just " >> observe x)
instance (Observe a, Observe b) => Observe (a, b) where parts (x, y) = observe x >> putStr "," >> observe y
instance Observe a => Observe [a] where
  parts [] = putStr "[]"
  parts (x : rest) = observe x >> putStr ":" >> observe rest

observe :: Observe a => a -> IO ()
observe x = attempt (parts x)
{-# NOINLINE observe #-}

small :: Int -> Int
small n = n `mod` 6

-- Polymorphic recursion, which takes its argument through the opaque type.
nest :: Int -> a -> (a -> b) -> b
nest n x k = if n <= 0 then k x else nest (n - 1) (x, n) (k . fst)

-- `zero` comes from outside, so the compiler knows none of the inputs.
onEachInput :: Int -> (Int -> Int -> Int -> [Int] -> [Int] -> IO ()) -> IO ()
onEachInput zero program = forM_ (drop zero inputs) $ \(i, j, k, xs, ys) -> putStr " | " >> attempt (program i j k xs ys)
  where
    inputs =
      [ (2, 3, 1, [1, 2, 3], [4, 0, -1, 2])
      , (0, -1, 5, [], [zero + 3])
      , (zero + 4, zero + 1, zero, [zero + 2, zero + 2], [zero .. 4])
      , (undefined, 2, 3, [3, 1, undefined, 2], [1, 5])
      , (1, undefined, 4, [2, 0], 1 : 2 : undefined)
      , (3, 0, undefined, [undefined, 1], [2, 4, undefined])
      , (5, 4, 2, undefined, [0, undefined, 3])
      , (maxBound, minBound, -1, [minBound, 4611686018427387904, 1], [maxBound, -7])
      ]
{-# NOINLINE onEachInput #-}
