-- | The primitives on arrays of lifted values, under names that no macro for small arrays changes.
module Keen.Primitive.Cells where

import Keen.Prim
import Keen.Routines.Arrays

type Cells# a = Array# a

newCells# :: Int# -> a -> State# s -> (# State# s, Cells# a #)
newCells# count x s = newArray# count x s

indexCell# :: Cells# a -> Int# -> (# a #)
indexCell# cells i = indexArray# cells i

readCell# :: Cells# a -> Int# -> State# s -> (# State# s, a #)
readCell# cells i s = readArray# cells i s

writeCell# :: Cells# a -> Int# -> a -> State# s -> State# s
writeCell# cells i x s = writeArray# cells i x s

freezeCells# :: Cells# a -> State# s -> (# State# s, Cells# a #)
freezeCells# cells s = freezeArray# cells s

sameCells# :: Cells# a -> Cells# a -> Bool
sameCells# a b = sameArray# a b

-- | Takes the source and an offset, the target and an offset, and a count. They may overlap.
moveCells# :: Cells# a -> Int# -> Cells# a -> Int# -> Int# -> State# s -> State# s
moveCells# source from target to count s = moveElements# source from target to count s
