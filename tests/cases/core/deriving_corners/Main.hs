-- Derived instances on unusual declarations, in a module that hides and redefines the names they use.
module Main (main) where

import Control.Exception
import Data.Ix
import Prelude hiding (not, showParen, (&&))
import Text.Read (readMaybe)

infixr 5 :+
infixl 3 `Pair`

data Chain = End | Int :+ Chain | Chain `Pair` Chain | (:*) Int Int | (:%%)
  deriving (Eq, Ord, Show, Read)

data Record = Record {count :: Int, (<+>) :: Maybe Double, name' :: String} | Empty {} | (:=) {été :: Int}
  deriving (Eq, Ord, Show, Read)

newtype Wrapped a = Wrapped {unwrap :: a} deriving (Eq, Ord, Show, Read, Bounded, Ix)

data Day = Mon | Tue | Wed | Thu | Fri | Sat | Sun deriving (Eq, Ord, Show, Read, Enum, Bounded, Ix)

data Mixed = A | B Int | C | D | E Bool Char | F | G deriving (Eq, Ord, Show)

data Only = Only deriving (Eq, Ord, Show, Read, Enum, Bounded, Ix)

data Cell = Cell Day Bool Int deriving (Eq, Ord, Show, Bounded, Ix)

data Point = Point Double Double deriving (Eq, Ord)

data Nested a = Flat a | Nest (Nested [a]) deriving (Eq, Ord, Show)

not, (&&), showParen :: ()
not = ()
(&&) = ()
showParen = ()

roundTrip :: (Eq a, Show a, Read a) => a -> IO ()
roundTrip x = putStrLn (show (Just x) ++ " " ++ show (read (show x) == x, read (show [Just x]) == [Just x]))

attempt :: Show a => a -> IO ()
attempt x = (evaluate x >>= print) `catch` \(ErrorCall message) -> putStrLn message

main :: IO ()
main = do
  print (not, (&&), showParen)
  mapM_ roundTrip [-1 :+ 2 :+ End, End `Pair` (End `Pair` 3 :+ End), (:*) (-1) 2, (:%%)]
  mapM_ roundTrip [Record (-1) (Just (-2.5)) "a\"b", Empty, (:=) 4]
  roundTrip (Wrapped (Wrapped Sun))
  print (map readMaybe [" ( ( Tue ) ) ", "Tues", "Tue x", ""] :: [Maybe Day])
  print (map readMaybe ["1 :+ 2 :+ End", "1:+(2:+End)", "(:*) 1 -2"] :: [Maybe Chain])
  print (readMaybe "Just Wrapped{unwrap= -3}" :: Maybe (Maybe (Wrapped Int)))
  let mixed = [A, B 1, B 2, C, D, E False 'b', E True 'a', F, G]
  print (and [(x == y, compare x y, x < y, x >= y) == (i == j, compare i j, i < j, i >= j)
             | (i, x) <- zip [0 :: Int ..] mixed, (j, y) <- zip [0 ..] mixed])
  let nan = Point 0 (0 / 0)
  print (nan == nan, compare nan nan, nan < nan, nan <= nan, nan > nan, nan >= nan)
  print (E False undefined == E True undefined, compare (B undefined) C, Nest (Flat "a") < Nest (Flat "b"))
  attempt (A == error "second")
  attempt (Only == error "only")
  print ([Fri ..], [Thu, Tue ..], [Mon, Thu ..], [Tue .. Thu], [Only ..], fromEnum Only)
  mapM_ attempt [succ Sun, pred Mon, toEnum 7, toEnum (-1), succ Mon]
  print (minBound :: Cell, maxBound :: Wrapped Day, minBound :: Only)
  let bounds = (Cell Tue False 1, Cell Wed True 2)
  print (range bounds)
  print (map (index bounds) (range bounds), rangeSize bounds, inRange bounds (Cell Tue True 3))
  print (range (Fri, Tue), index (Tue, Fri) Thu, range (Only, Only), range (Wrapped 'a', Wrapped 'b'))
  attempt (index (Tue, Fri) Sun)
  print (Nest (Nest (Flat [[1 :: Int]])))
