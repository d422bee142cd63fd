-- The functions of a strict Sequence of bytes whose types mention its Item.

#define Size Int
#include "Keen/Packed/Items.inc"
#include "Keen/ByteString/Derived.inc"

replicate :: Int -> Item -> Sequence
replicate n x = if n <= 0 then empty else written n (\array k -> fillItems array 1 k (k + n) (byteOf x))

unfoldrN :: Int -> (a -> Maybe (Item, a)) -> a -> (Sequence, Maybe a)
unfoldrN limit next seed = unfoldrUpTo limit next seed

count :: Item -> Sequence -> Int
count x (open -> Span a i j) = countByte a i j (byteOf x)
