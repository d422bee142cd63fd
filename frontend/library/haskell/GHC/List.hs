module GHC.List
  ( all, and, any, concat, concatMap, elem, foldl, foldl', foldl1, foldr, foldr1, length, maximum, minimum, notElem,
    null, or, product, sum, (++), map, (!!), break, cycle, drop, dropWhile, errorEmptyList, filter, foldl1', head,
    init, iterate, iterate', last, lookup, repeat, replicate, reverse, scanl, scanl', scanl1, scanr, scanr1, span,
    splitAt, tail, take, takeWhile, uncons, unzip, unzip3, zip, zip3, zipWith, zipWith3
  )
where

import GHC.OldList
import Prelude (String, errorWithoutStackTrace)

errorEmptyList :: String -> a
errorEmptyList name = errorWithoutStackTrace ("Prelude." ++ name ++ ": empty list")
