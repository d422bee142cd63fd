-- | The primitives under arrays.
module Keen.Array.Prim (module Keen.Array.Prim, Array#, Bytes#, Int#, State#) where

import Keen.Prim (Array#, Bool, Bytes#, Char#, Double#, Int#, State#)

foreign import prim "new_array" newArray# :: Int# -> a -> State# s -> (# State# s, Array# a #)
foreign import prim "read_array" readArray# :: Array# a -> Int# -> State# s -> (# State# s, a #)
foreign import prim "write_array" writeArray# :: Array# a -> Int# -> a -> State# s -> State# s
foreign import prim "copy_array" copyArray# :: Array# a -> State# s -> (# State# s, Array# a #)
foreign import prim "freeze_array" freezeArray# :: Array# a -> State# s -> (# State# s, Array# a #)
foreign import prim "index_array" indexArray# :: Array# a -> Int# -> (# a #)
foreign import prim "same_array" sameArray# :: Array# a -> Array# a -> Bool

foreign import prim "new_bytes" newBytes# :: Int# -> State# s -> (# State# s, Bytes# #)
foreign import prim "read_8" read8# :: Bytes# -> Int# -> State# s -> (# State# s, Int# #)
foreign import prim "read_32" read32# :: Bytes# -> Int# -> State# s -> (# State# s, Int# #)
foreign import prim "read_64" read64# :: Bytes# -> Int# -> State# s -> (# State# s, Int# #)
foreign import prim "write_8" write8# :: Bytes# -> Int# -> Int# -> State# s -> State# s
foreign import prim "write_32" write32# :: Bytes# -> Int# -> Int# -> State# s -> State# s
foreign import prim "write_64" write64# :: Bytes# -> Int# -> Int# -> State# s -> State# s
foreign import prim "copy_bytes" copyBytes# :: Bytes# -> State# s -> (# State# s, Bytes# #)
foreign import prim "freeze_bytes" freezeBytes# :: Bytes# -> State# s -> (# State# s, Bytes# #)
foreign import prim "index_8" index8# :: Bytes# -> Int# -> Int#
foreign import prim "index_32" index32# :: Bytes# -> Int# -> Int#
foreign import prim "index_64" index64# :: Bytes# -> Int# -> Int#
foreign import prim "same_bytes" sameBytes# :: Bytes# -> Bytes# -> Bool

foreign import prim "lt_word" ltWord# :: Int# -> Int# -> Bool
foreign import prim "int_to_char" intToChar# :: Int# -> Char#
foreign import prim "double_to_bits" doubleToBits# :: Double# -> Int#
foreign import prim "bits_to_double" bitsToDouble# :: Int# -> Double#
foreign import prim "float_to_bits" floatToBits# :: Double# -> Int#
foreign import prim "bits_to_float" bitsToFloat# :: Int# -> Double#
