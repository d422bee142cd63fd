-- The functions of a lazy byte string whose types mention its Item.

#include "Keen/ByteString/Lazy.inc"
#include "Keen/Packed/Lazy/Items.inc"
#include "Keen/ByteString/Derived.inc"

infixr 5 `cons'`

cons' :: Item -> ByteString -> ByteString
cons' x (Chunk first rest) | Strict.length first < 16 = Chunk (Strict.cons x first) rest
cons' x !xs = cons x xs

replicate :: Int64 -> Item -> ByteString
replicate n x = if n < fromIntegral smallChunkSize then fromStrict (Strict.replicate (fromIntegral n) x) else take n (repeat x)

count :: Item -> ByteString -> Int64
count wanted xs = foldlChunks (\n x -> n + fromIntegral (Strict.count wanted x)) 0 xs
