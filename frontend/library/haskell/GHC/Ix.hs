module GHC.Ix (Ix (range, index, unsafeIndex, inRange, rangeSize), indexError) where

import Keen.Ix

indexError :: Show a => (a, a) -> a -> String -> b
indexError limits i name =
  errorWithoutStackTrace ("Ix{" ++ name ++ "}.index: Index (" ++ show i ++ ") out of range (" ++ show limits ++ ")")
