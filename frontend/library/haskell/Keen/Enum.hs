-- | The enumerations that are not arithmetic, and those of bounded words.
module Keen.Enum where

import Keen.Failure
import Keen.Integral ()
import Keen.Number
import Keen.Order
import Keen.Prim
import Keen.Show
import Keen.Types

badArgument :: String -> a
badArgument method = error ("Prelude.Enum." ++ method ++ ": bad argument")
{-# NOINLINE badArgument #-}

instance Bounded () where
  minBound = ()
  maxBound = ()

instance Enum () where
  succ _ = badArgument "().succ"
  pred _ = badArgument "().pred"
  toEnum n = if n == 0 then () else badArgument "().toEnum"
  fromEnum () = 0
  enumFrom x = boundedFrom x
  enumFromThen x y = boundedFromThen x y

instance Bounded Bool where
  minBound = False
  maxBound = True

instance Enum Bool where
  succ x = if x then badArgument "Bool.succ" else True
  pred x = if x then False else badArgument "Bool.pred"
  toEnum 0 = False
  toEnum 1 = True
  toEnum _ = badArgument "Bool.toEnum"
  fromEnum x = if x then 1 else 0
  enumFrom x = boundedFrom x
  enumFromThen x y = boundedFromThen x y

instance Bounded Ordering where
  minBound = LT
  maxBound = GT

instance Enum Ordering where
  succ x = if x == GT then badArgument "Ordering.succ" else toEnum (fromEnum x + 1)
  pred x = if x == LT then badArgument "Ordering.pred" else toEnum (fromEnum x - 1)
  toEnum 0 = LT
  toEnum 1 = EQ
  toEnum 2 = GT
  toEnum _ = badArgument "Ordering.toEnum"
  fromEnum LT = 0
  fromEnum EQ = 1
  fromEnum GT = 2
  enumFrom x = boundedFrom x
  enumFromThen x y = boundedFromThen x y

instance Bounded Char where
  minBound = '\0'
  maxBound = '\1114111'

instance Enum Char where
  succ c = if c == maxBound then badArgument "Char.succ" else unsafeChr (ord c + 1)
  pred c = if c == minBound then badArgument "Char.pred" else unsafeChr (ord c - 1)
  toEnum n = chr n
  fromEnum c = ord c
  enumFrom c = boundedFrom c
  enumFromThen c d = boundedFromThen c d
  enumFromTo c final = if c > final then [] else c : if c == final then [] else enumFromTo (unsafeChr (ord c + 1)) final
  enumFromThenTo c d final = map unsafeChr (enumFromThenTo (ord c) (ord d) (ord final))

chr :: Int -> Char
chr (I# n) = if leWord# n 1114111# then C# (intToChar# n) else badCodePoint n

badCodePoint :: Int# -> a
badCodePoint n = error ("Prelude.chr: bad argument: " ++ showsPrec 9 (I# n) "")
{-# NOINLINE badCodePoint #-}

instance Enum Word where
  succ n = boundedSucc "Word"# n
  pred n = boundedPred "Word"# n
  toEnum n = boundedToEnum "Word"# n
  fromEnum n = wordFromEnum "Word"# n
  enumFrom n = boundedFrom n
  enumFromThen m n = boundedFromThen m n
  enumFromTo m n = wordsFromTo m n
  enumFromThenTo m n limit = map fromInteger (enumFromThenTo (toInteger m) (toInteger n) (toInteger limit))

-- The helpers for types of a fixed width take the type's name, for their messages.

enumFailure :: Text# -> Text# -> String -> a
enumFailure method name problem = error ("Enum." ++ unpackText# method ++ '{' : unpackText# name ++ "}: " ++ problem)
{-# NOINLINE enumFailure #-}

boundedSucc, boundedPred :: (Eq a, Num a, Bounded a) => Text# -> a -> a
boundedSucc name n = if n == maxBound then enumFailure "succ"# name "tried to take `succ' of maxBound" else n + 1
boundedPred name n = if n == minBound then enumFailure "pred"# name "tried to take `pred' of minBound" else n - 1

boundedToEnum :: forall a. (Integral a, Bounded a, Show a) => Text# -> Int -> a
boundedToEnum name n
  | fromIntegral result == n && (result < 0) == (n < 0) = result
  | otherwise = enumFailure "toEnum"# name ("tag (" ++ shows n (") is outside of bounds " ++ bounds))
  where
    result = fromInt n :: a
    bounds = '(' : shows (minBound :: a) (',' : shows (maxBound :: a) ")")

wordFromEnum :: Text# -> Word -> Int
wordFromEnum name word@(W# n)
  | 0# <=# n = I# n
  | otherwise = enumFailure "fromEnum"# name ("value (" ++ shows word problem)
  where problem = ") is outside of Int's bounds (-9223372036854775808,9223372036854775807)"

wordsFromTo :: (Ord a, Num a) => a -> a -> [a]
wordsFromTo first final = if first > final then [] else go first
  where go !n = n : if n == final then [] else go (n + 1)
