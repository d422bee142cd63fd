-- | The primitive types and operations. Each operation is the IR's primitive of that name.
module Keen.Prim where

infixr 0 `seq`
infixl 7 *#
infixl 6 +#, -#
infix 4 ==#, <#, <=#

data Int#
data Char#
data Double#
data Integer#
data Text#
data Bytes#
data Array# a
data Ref# a
data State# s
data RealWorld

-- | A value of any lifted type.
data Any

data Bool = False | True

foreign import prim "seq" seq :: a -> b -> b
foreign import prim "coerce" coerce# :: a -> b

foreign import prim "add_int" (+#) :: Int# -> Int# -> Int#
foreign import prim "sub_int" (-#) :: Int# -> Int# -> Int#
foreign import prim "mul_int" (*#) :: Int# -> Int# -> Int#
foreign import prim "quot_int" quotInt# :: Int# -> Int# -> Int#
foreign import prim "rem_int" remInt# :: Int# -> Int# -> Int#
foreign import prim "div_int" divInt# :: Int# -> Int# -> Int#
foreign import prim "mod_int" modInt# :: Int# -> Int# -> Int#
foreign import prim "eq_int" (==#) :: Int# -> Int# -> Bool
foreign import prim "lt_int" (<#) :: Int# -> Int# -> Bool
foreign import prim "le_int" (<=#) :: Int# -> Int# -> Bool
foreign import prim "and_int" andInt# :: Int# -> Int# -> Int#
foreign import prim "or_int" orInt# :: Int# -> Int# -> Int#
foreign import prim "xor_int" xorInt# :: Int# -> Int# -> Int#
foreign import prim "shift_left" shiftLeft# :: Int# -> Int# -> Int#
foreign import prim "shift_right" shiftRight# :: Int# -> Int# -> Int#
foreign import prim "shift_right_logical" shiftRightLogical# :: Int# -> Int# -> Int#
foreign import prim "pop_count" popCount# :: Int# -> Int#
foreign import prim "leading_zeros" leadingZeros# :: Int# -> Int#
foreign import prim "trailing_zeros" trailingZeros# :: Int# -> Int#

foreign import prim "quot_word" quotWord# :: Int# -> Int# -> Int#
foreign import prim "rem_word" remWord# :: Int# -> Int# -> Int#
foreign import prim "lt_word" ltWord# :: Int# -> Int# -> Bool
foreign import prim "le_word" leWord# :: Int# -> Int# -> Bool

foreign import prim "char_to_int" charToInt# :: Char# -> Int#
foreign import prim "int_to_char" intToChar# :: Int# -> Char#
foreign import prim "eq_char" eqChar# :: Char# -> Char# -> Bool
foreign import prim "lt_char" ltChar# :: Char# -> Char# -> Bool
foreign import prim "le_char" leChar# :: Char# -> Char# -> Bool
foreign import prim "char_category" charCategory# :: Char# -> Int#
foreign import prim "char_to_upper" charToUpper# :: Char# -> Char#
foreign import prim "char_to_lower" charToLower# :: Char# -> Char#
foreign import prim "char_to_title" charToTitle# :: Char# -> Char#

foreign import prim "add_double" addDouble# :: Double# -> Double# -> Double#
foreign import prim "sub_double" subDouble# :: Double# -> Double# -> Double#
foreign import prim "mul_double" mulDouble# :: Double# -> Double# -> Double#
foreign import prim "div_double" divDouble# :: Double# -> Double# -> Double#
foreign import prim "negate_double" negateDouble# :: Double# -> Double#
foreign import prim "abs_double" absDouble# :: Double# -> Double#
foreign import prim "sqrt_double" sqrtDouble# :: Double# -> Double#
foreign import prim "eq_double" eqDouble# :: Double# -> Double# -> Bool
foreign import prim "lt_double" ltDouble# :: Double# -> Double# -> Bool
foreign import prim "le_double" leDouble# :: Double# -> Double# -> Bool
foreign import prim "add_float" addFloat# :: Double# -> Double# -> Double#
foreign import prim "sub_float" subFloat# :: Double# -> Double# -> Double#
foreign import prim "mul_float" mulFloat# :: Double# -> Double# -> Double#
foreign import prim "div_float" divFloat# :: Double# -> Double# -> Double#
foreign import prim "narrow_double" narrowDouble# :: Double# -> Double#
foreign import prim "round_double" roundDouble# :: Double# -> Double#
foreign import prim "int_to_double" intToDouble# :: Int# -> Double#
foreign import prim "double_to_int" doubleToInt# :: Double# -> Int#
foreign import prim "double_to_bits" doubleToBits# :: Double# -> Int#
foreign import prim "bits_to_double" bitsToDouble# :: Int# -> Double#
foreign import prim "float_to_bits" floatToBits# :: Double# -> Int#
foreign import prim "bits_to_float" bitsToFloat# :: Int# -> Double#
foreign import prim "exp" exp# :: Double# -> Double#
foreign import prim "expm1" expm1# :: Double# -> Double#
foreign import prim "log" log# :: Double# -> Double#
foreign import prim "log1p" log1p# :: Double# -> Double#
foreign import prim "sin" sin# :: Double# -> Double#
foreign import prim "cos" cos# :: Double# -> Double#
foreign import prim "tan" tan# :: Double# -> Double#
foreign import prim "asin" asin# :: Double# -> Double#
foreign import prim "acos" acos# :: Double# -> Double#
foreign import prim "atan" atan# :: Double# -> Double#
foreign import prim "sinh" sinh# :: Double# -> Double#
foreign import prim "cosh" cosh# :: Double# -> Double#
foreign import prim "tanh" tanh# :: Double# -> Double#
foreign import prim "asinh" asinh# :: Double# -> Double#
foreign import prim "acosh" acosh# :: Double# -> Double#
foreign import prim "atanh" atanh# :: Double# -> Double#
foreign import prim "pow" pow# :: Double# -> Double# -> Double#

foreign import prim "add_integer" addInteger# :: Integer# -> Integer# -> Integer#
foreign import prim "sub_integer" subInteger# :: Integer# -> Integer# -> Integer#
foreign import prim "mul_integer" mulInteger# :: Integer# -> Integer# -> Integer#
foreign import prim "quot_integer" quotInteger# :: Integer# -> Integer# -> Integer#
foreign import prim "rem_integer" remInteger# :: Integer# -> Integer# -> Integer#
foreign import prim "div_integer" divInteger# :: Integer# -> Integer# -> Integer#
foreign import prim "mod_integer" modInteger# :: Integer# -> Integer# -> Integer#
foreign import prim "quot_rem_integer" quotRemInteger# :: Integer# -> Integer# -> (# Integer#, Integer# #)
foreign import prim "div_mod_integer" divModInteger# :: Integer# -> Integer# -> (# Integer#, Integer# #)
foreign import prim "gcd_integer" gcdInteger# :: Integer# -> Integer# -> Integer#
foreign import prim "eq_integer" eqInteger# :: Integer# -> Integer# -> Bool
foreign import prim "lt_integer" ltInteger# :: Integer# -> Integer# -> Bool
foreign import prim "le_integer" leInteger# :: Integer# -> Integer# -> Bool
foreign import prim "and_integer" andInteger# :: Integer# -> Integer# -> Integer#
foreign import prim "or_integer" orInteger# :: Integer# -> Integer# -> Integer#
foreign import prim "xor_integer" xorInteger# :: Integer# -> Integer# -> Integer#
foreign import prim "shift_left_integer" shiftLeftInteger# :: Integer# -> Int# -> Integer#
foreign import prim "shift_right_integer" shiftRightInteger# :: Integer# -> Int# -> Integer#
foreign import prim "pop_count_integer" popCountInteger# :: Integer# -> Int#
foreign import prim "bit_length_integer" bitLengthInteger# :: Integer# -> Int#
foreign import prim "int_to_integer" intToInteger# :: Int# -> Integer#
foreign import prim "word_to_integer" wordToInteger# :: Int# -> Integer#
foreign import prim "integer_to_int" integerToInt# :: Integer# -> Int#
foreign import prim "encode_double" encodeDouble# :: Integer# -> Int# -> Double#
foreign import prim "integer_from_text" integerFromText# :: Text# -> Integer#
foreign import prim "integer_to_digits" integerToDigits# :: Integer# -> Bytes#

foreign import prim "text_length" textLength# :: Text# -> Int#
foreign import prim "text_index" textIndex# :: Text# -> Int# -> Char#

type Action# a = State# RealWorld -> (# State# RealWorld, a #)

foreign import prim "raise" raise# :: Any -> a
foreign import prim "throw" throw# :: Any -> Action# a
foreign import prim "catch" catch# :: Action# a -> (Any -> Action# a) -> Action# a
foreign import prim "evaluate" evaluate# :: a -> Action# a

foreign import prim "new_token" newToken# :: (# #) -> State# s
foreign import prim "new_ref" newRef# :: a -> State# s -> (# State# s, Ref# a #)
foreign import prim "read_ref" readRef# :: Ref# a -> State# s -> (# State# s, a #)
foreign import prim "write_ref" writeRef# :: Ref# a -> a -> State# s -> State# s
foreign import prim "same_ref" sameRef# :: Ref# a -> Ref# a -> Bool

foreign import prim "new_array" newArray# :: Int# -> a -> State# s -> (# State# s, Array# a #)
foreign import prim "array_length" arrayLength# :: Array# a -> Int#
foreign import prim "read_array" readArray# :: Array# a -> Int# -> State# s -> (# State# s, a #)
foreign import prim "write_array" writeArray# :: Array# a -> Int# -> a -> State# s -> State# s
foreign import prim "copy_array" copyArray# :: Array# a -> State# s -> (# State# s, Array# a #)
foreign import prim "freeze_array" freezeArray# :: Array# a -> State# s -> (# State# s, Array# a #)
foreign import prim "index_array" indexArray# :: Array# a -> Int# -> (# a #)
foreign import prim "same_array" sameArray# :: Array# a -> Array# a -> Bool

foreign import prim "new_bytes" newBytes# :: Int# -> State# s -> (# State# s, Bytes# #)
foreign import prim "bytes_length" bytesLength# :: Bytes# -> Int#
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
