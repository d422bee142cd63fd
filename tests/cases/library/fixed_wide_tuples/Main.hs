-- Fixed-point numbers, the widest tuples, and the drawing of a set.
import Data.Fixed
import Data.Ix
import qualified Data.Set as Set

type Eight = (Bool, Bool, Bool, Bool, Bool, Bool, Bool, Ordering)

main :: IO ()
main = do
  print (mod' (-5.5) 2 :: Double, div' 7.5 2 :: Int, divMod' 1 (-0.75) :: (Int, Double))
  print (1 / 3 :: Centi, -1 / 3 :: Milli, Just (-2.5 * 0.25 :: Deci), 7 :: Uni, read "-1.239" :: Centi, [0.1 .. 0.3 :: Deci])
  print (map (showFixed True) [1.5, 2, -0.05 :: Micro], round (2.5 :: Pico) :: Int, toRational (0.125 :: Nano))
  let limits = (minBound, maxBound) :: (Eight, Eight)
  print (rangeSize limits, range limits !! 100, index limits (read (show (range limits !! 100))))
  let set = Set.fromList [2, 1, 3, 4 :: Int]
  mapM_ (\(hanging, wide) -> putStr (Set.showTreeWith hanging wide set)) (range ((False, False), (True, True)))
