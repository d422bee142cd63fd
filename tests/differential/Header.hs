{-# LANGUAGE BangPatterns, DeriveTraversable, ExistentialQuantification, FlexibleContexts, FlexibleInstances,
    RankNTypes, ScopedTypeVariables #-}
import Control.Exception
import Control.Monad
import Control.Monad.ST
import Data.Array
import Data.Bits
import Data.Functor.Identity
import Data.IORef
import Data.List
import Data.Maybe
import Data.STRef
import System.Environment
import System.Exit
import System.IO
import System.IO.Unsafe
import qualified Control.Monad.State as State
import qualified Control.Monad.State.Strict as Strict
import qualified Control.Monad.Writer as Writer
import qualified Data.Map as Map
import qualified Data.Set as Set

default (Int)

-- Names by which the rules tell lists and actions apart.
type Stream a = [a]
type Numbers = [Int]
type Pairs = [(Int, Int)]
type Text = String
type Lines = [String]
type Streaming = IO ()
type Answers = [[Int]]
type Dialogue = IO ()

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

-- Prints the text of a value as far as it is defined.
display :: Show a => a -> IO ()
display x = putEach (show x)

putEach :: String -> IO ()
putEach text = attempt (mapM_ putChar (take 500 text))
{-# NOINLINE putEach #-}

small :: Int -> Int
small n = n `mod` 6

-- Makes a count or a bound small, for a library function whose cost may grow with it.
class Tame a where tame :: a -> a
instance Tame Int where tame n = (n + 1) `mod` 7 - 1
instance Tame Integer where tame n = (n + 1) `mod` 7 - 1
instance Tame Word where tame n = n `mod` 6
instance Tame Char where tame = max 'a' . min 'f'
instance Tame Bool where tame = id
instance (Tame a, Tame b) => Tame (a, b) where tame (x, y) = (tame x, tame y)

-- Polymorphic recursion, which takes its argument through the opaque type.
nest :: Int -> a -> (a -> b) -> b
nest n x k = if n <= 0 then k x else nest (n - 1) (x, n) (k . fst)

unknownZero :: IO Int
unknownZero = fmap ((`div` 1000) . length) getArgs
{-# NOINLINE unknownZero #-}

-- False, which the compiler cannot know.
never :: Bool
never = unsafePerformIO (fmap (> 0) unknownZero)
{-# NOINLINE never #-}

-- The arguments choose programs by their numbers; with none, all run.
begin :: String -> IO Bool
begin number = do
  isChosen <- fmap (\chosen -> null chosen || number `elem` chosen) getArgs
  when isChosen (putStr ("\nprogram " ++ number ++ ":") >> hFlush stdout)
  return isChosen
{-# NOINLINE begin #-}

-- The program to run, the length of its stream and the number at which that fails.
settings :: IO (Int, Int, Int)
settings = do
  [chosen, size, bad] <- fmap (map decimal) getArgs
  hSetBuffering stdout $
    if size == 0 then LineBuffering
    else if bad == 0 then BlockBuffering Nothing
    else [NoBuffering, LineBuffering, BlockBuffering Nothing] !! (chosen `mod` 3)
  return (chosen, size, bad)
{-# NOINLINE settings #-}

decimal :: String -> Int
decimal = foldl (\n c -> if c < '0' || c > '9' then error "no digit" else 10 * n + fromEnum c - 48) 0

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
