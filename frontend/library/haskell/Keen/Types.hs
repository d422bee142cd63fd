-- | The basic types, and the functions on them that need no class.
module Keen.Types where

import Keen.Prim

infixr 9 .
infixl 7 :%
infixr 5 ++, :|
infixr 3 &&
infixr 2 ||
infixr 0 $, $!

data Int = I# Int#
data Word = W# Int#
data Integer = Z# Integer#
data Char = C# Char#
data Double = D# Double#

-- | The field is always a single-precision value.
data Float = F# Double#

data Ratio a = !a :% !a
data Ordering = LT | EQ | GT
data Maybe a = Nothing | Just a
data Either a b = Left a | Right b
data NonEmpty a = a :| [a]
data Proxy (a :: k) = Proxy

newtype IO a = IO (State# RealWorld -> (# State# RealWorld, a #))
newtype ST s a = ST (State# s -> (# State# s, a #))

type String = [Char]
type Rational = Ratio Integer
type ShowS = String -> String
type ReadS a = String -> [(a, String)]
type FilePath = String

id :: a -> a
id x = x

const :: a -> b -> a
const x _ = x

(.) :: (b -> c) -> (a -> b) -> a -> c
(.) f g = \x -> f (g x)

flip :: (a -> b -> c) -> b -> a -> c
flip f x y = f y x

($) :: (a -> b) -> a -> b
f $ x = f x

($!) :: (a -> b) -> a -> b
f $! x = x `seq` f x

until :: (a -> Bool) -> (a -> a) -> a -> a
until done step x = if done x then x else until done step (step x)

asTypeOf :: a -> a -> a
asTypeOf x _ = x

otherwise :: Bool
otherwise = True

not :: Bool -> Bool
not True = False
not False = True

(&&) :: Bool -> Bool -> Bool
True && x = x
False && _ = False

(||) :: Bool -> Bool -> Bool
True || _ = True
False || x = x

fst :: (a, b) -> a
fst (x, _) = x

snd :: (a, b) -> b
snd (_, y) = y

curry :: ((a, b) -> c) -> a -> b -> c
curry f x y = f (x, y)

uncurry :: (a -> b -> c) -> (a, b) -> c
uncurry f pair = f (fst pair) (snd pair)

maybe :: b -> (a -> b) -> Maybe a -> b
maybe z _ Nothing = z
maybe _ f (Just x) = f x

either :: (a -> c) -> (b -> c) -> Either a b -> c
either f _ (Left x) = f x
either _ g (Right y) = g y

map :: (a -> b) -> [a] -> [b]
map _ [] = []
map f (x : xs) = f x : map f xs

(++) :: [a] -> [a] -> [a]
[] ++ ys = ys
(x : xs) ++ ys = x : (xs ++ ys)

ord :: Char -> Int
ord (C# c) = I# (charToInt# c)

unsafeChr :: Int -> Char
unsafeChr (I# n) = C# (intToChar# n)

-- | The value of a string literal.
unpackText# :: Text# -> [Char]
unpackText# text = unpackFrom text 0#

-- | Unpacks 32 characters at a time, so that a short string needs no thunk.
unpackFrom :: Text# -> Int# -> [Char]
unpackFrom text start
  | textLength# text <=# start +# 32# = unpackOnto text start (textLength# text) []
  | otherwise = unpackOnto text start (start +# 32#) (unpackFrom text (start +# 32#))

unpackOnto :: Text# -> Int# -> Int# -> [Char] -> [Char]
unpackOnto text start end rest
  | end <=# start = rest
  | otherwise = case textIndex# text (end -# 1#) of c -> unpackOnto text start (end -# 1#) (C# c : rest)

eqString :: String -> String -> Bool
eqString [] [] = True
eqString (C# x : xs) (C# y : ys) = eqChar# x y && eqString xs ys
eqString _ _ = False
