{-# LANGUAGE BangPatterns #-}
-- Functions of the same kinds in other styles, and on other types: see Styles.json.
module Styles where

import Data.List (elemIndex, find, foldl', group, intersperse, nub, scanl', tails, unfoldr)
import Data.Maybe (catMaybes, isJust, listToMaybe)

data Tree = Leaf | Node Tree Int Tree
data Expr = Lit Int | Neg Expr | Add Expr Expr
data Point = Point { px :: Int, py :: Int }

-- First order.

countDown :: Int -> Int -> Int -> Int
countDown n a b
  | n <= 0 = a - b
  | even n = countDown (n - 1) b a
  | otherwise = countDown (n - 1) (a + 1) b

ackermann :: Int -> Int -> Int
ackermann m n = case (m <= 0, n <= 0) of
  (True, _) -> n + 1
  (_, True) -> ackermann (m - 1) 1
  _ -> ackermann (m - 1) (ackermann m (n - 1))

takeuchi :: Int -> Int -> Int -> Int
takeuchi x y z = if y >= x then z else takeuchi (takeuchi (x - 1) y z) (takeuchi (y - 1) z x) (takeuchi (z - 1) x y)

isEven :: Int -> Int -> Bool
isEven n spare = n <= 0 || isOdd (n - 1) (spare + 1)
  where isOdd m other = m > 0 && isEven (m - 1) other

threeWay :: Int -> Int -> Int -> Int -> Int
threeWay n a b c = if n <= 0 then a + b + c else threeWay (n - 1) b c a

deadLet :: Int -> Int -> Int
deadLet x y = let big = y * y; small = x + 1 in small

seqOnly :: Int -> Int -> Int
seqOnly x y = x `seq` y

banged :: Int -> Int -> Int -> Int
banged !a _ c = if c > 0 then c else 0

orUndefined :: Bool -> Int -> Int
orUndefined ok x | ok = x

orLoop :: Int -> Int -> Int
orLoop n x = if n > 0 then x else undefined

compared :: Int -> Int -> Int -> Int
compared a b c = case compare a b of { LT -> c + 1; EQ -> c; GT -> negate c }

firstOfPair :: (Int, Int) -> Int -> Int
firstOfPair p y = let (a, _) = p in const a y

curried :: Int -> Int -> Int
curried = curry snd

pairUp :: Int -> Int -> Int
pairUp a b = uncurry (*) (a, b)

viaRecord :: Int -> Int -> Int
viaRecord a b = px (Point a b) { py = a }

viaEither :: Bool -> Int -> Int
viaEither c x = either (+ 1) (* 2) (if c then Left x else Right x)

viaMaybe :: Bool -> Int -> Int -> Int
viaMaybe c x y = maybe 0 (const x) (if c then Just y else Just (y + 1))

bothJust :: Maybe Int -> Maybe Int -> Maybe Int
bothJust a b = do { x <- a; y <- b; return (x + y) }

pairLoop :: Int -> Int -> Int -> Int
pairLoop n a b = go n (a, b)
  where go i (x, y) = if i <= 0 then x else go (i - 1) (x + 1, y + x)

divided :: Int -> Int -> Int
divided a b = let (q, r) = a `divMod` (abs b + 1) in q + r

-- Lists.

productTo :: [Int] -> Int -> Int
productTo list acc = case list of
  [] -> acc
  x : xs | x == 0 -> 0
         | otherwise -> productTo xs (acc * x)

countWith :: [Int] -> Int -> Int
countWith [] n = n
countWith (_ : xs) n = countWith xs (n + 1)

final :: [Int] -> Int
final = last

allButLast :: [Int] -> [Int]
allButLast = init

firstOr :: Int -> [Int] -> Int
firstOr d = maybe d id . listToMaybe

dropTwo :: [Int] -> [Int]
dropTwo = drop 2

firstTwoTotal :: [Int] -> Int
firstTwoTotal = sum . take 2

hasZero :: [Int] -> Bool
hasZero = elem 0

noZero :: [Int] -> Bool
noZero xs = and [x /= 0 | x <- xs]

whereIs :: Int -> [Int] -> Maybe Int
whereIs = elemIndex

firstOdd :: [Int] -> Maybe Int
firstOdd = find odd

distinct :: [Int] -> [Int]
distinct = nub

runs :: [Int] -> Int
runs = length . group

spanSmall :: [Int] -> ([Int], [Int])
spanSmall = span (< 2)

afterZero :: [Int] -> Int
afterZero = length . dropWhile (/= 0)

biggest :: [Int] -> Int
biggest xs = maximum (0 : xs)

reversedHead :: [Int] -> Int -> Int
reversedHead xs y = head (reverse (y : xs))

reversedLength :: [Int] -> Int
reversedLength = length . reverse

spaced :: Int -> [Int] -> Int
spaced gap = length . intersperse gap

copies :: Int -> Int -> Int
copies n x = length (replicate n x)

threeCopies :: Int -> Int
threeCopies x = sum [x, x, x]

zippedLength :: [Int] -> [Int] -> Int
zippedLength xs ys = length (zip xs ys)

interleave :: [Int] -> [Int] -> [Int]
interleave [] ys = ys
interleave (x : xs) ys = x : interleave ys xs

interleavedTotal :: [Int] -> [Int] -> Int
interleavedTotal xs ys = sum (interleave xs ys)

pairsTotal :: [Int] -> Int
pairsTotal (a : b : rest) = a + b + pairsTotal rest
pairsTotal [a] = a
pairsTotal [] = 0

equalLists :: [Int] -> [Int] -> Bool
equalLists = (==)

prefixSums :: [Int] -> [Int]
prefixSums = scanl (+) 0

lastSum :: [Int] -> Int
lastSum = last . scanl' (+) 0

suffixCount :: [Int] -> Int
suffixCount = length . tails

evensThenOdds :: [Int] -> [Int]
evensThenOdds xs = filter even xs ++ filter odd xs

totalAndLength :: [Int] -> Int
totalAndLength xs = let (s, n) = foldr (\x (a, b) -> (a + x, b + 1)) (0, 0) xs in s + n

leftPairs :: [Int] -> Int
leftPairs = snd . foldl' (\(s, n) x -> (s + x, n + 1)) (0, 0)

unzipped :: [Int] -> Int
unzipped xs = sum (fst (unzip [(x, x + 1) | x <- xs]))

justsTotal :: [Int] -> Int
justsTotal = sum . catMaybes . map Just

crossTotal :: [Int] -> [Int] -> Int
crossTotal xs ys = sum [x * y | x <- xs, y <- ys]

headsTotal :: [[Int]] -> Int
headsTotal xss = sum [x | x : _ <- xss]

rows :: [[Int]] -> Int
rows = foldr (const (+ 1)) 0

flattened :: [[Int]] -> [Int]
flattened = foldl (++) []

upTo :: Int -> Int -> [Int]
upTo a b = if a > b then [] else a : upTo (a + 1) b

rangeTotal :: Int -> Int -> Int
rangeTotal a b = sum [a .. b]

unfolded :: Int -> Int -> Int
unfolded n x = length (unfoldr (\i -> if i <= 0 then Nothing else Just (x, i - 1)) n)

fromCycle :: Int -> Int
fromCycle x = head (tail (repeat x))

-- Higher order.

applied :: (Int -> Int) -> Int -> Int
applied f x = f $! x

composedTwice :: (Int -> Int) -> (Int -> Int) -> Int -> Int
composedTwice f g = f . g

picked :: Bool -> Int -> Int
picked c = if c then (+ 1) else (* 2)

pickedConst :: Bool -> Int -> Int
pickedConst c = if c then const 1 else const 2

church :: Int -> Int
church = two two (+ 1) where two f = f . f

iterated :: Int -> Int -> Int
iterated n x = iterate (+ 1) x !! abs n

pipelineOf :: Int -> Int
pipelineOf x = foldr ($) x [(+ 1), (* 2), subtract 3]

allAt :: Int -> Int
allAt x = sum (map ($ x) [(+ 1), (* 2)])

factorialCps :: Int -> Int -> Int
factorialCps n x = go n (* x)
  where go i k | i <= 1 = k 1
               | otherwise = go (i - 1) (k . (* i))

droppedCps :: Int -> Int -> Int
droppedCps n x = go n (const 0)
  where
    go :: Int -> (Int -> Int) -> Int
    go i k = if i <= 0 then k x else go (i - 1) (\r -> k (r + 1))

fixed :: Int -> Int -> Int
fixed = fix (\self n acc -> if n <= 0 then acc else self (n - 1) (acc + n))
  where fix f = let x = f x in x

reverseViaFold :: [Int] -> Int
reverseViaFold = sum . foldl (flip (:)) []

mapViaFold :: [Int] -> Int
mapViaFold = length . foldr ((:) . (+ 1)) []

filterViaFold :: [Int] -> [Int]
filterViaFold = foldr (\x rest -> if x > 0 then x : rest else rest) []

headViaFold :: [Int] -> Int -> Int
headViaFold xs d = foldr const d xs

differenceList :: [Int] -> [Int] -> Int
differenceList xs ys = sum (((xs ++) . (ys ++)) [])

anyWith :: (Int -> Bool) -> [Int] -> Bool
anyWith p = isJust . find p

monadicTotal :: [Int] -> Maybe Int
monadicTotal = fmap sum . mapM (\x -> if x > 1 then Nothing else Just x)

-- Trees.

leftmost :: Int -> Tree -> Int
leftmost d Leaf = d
leftmost _ (Node l x _) = leftmost x l

toList :: Tree -> [Int]
toList t = case t of { Leaf -> []; Node l x r -> toList l ++ [x] ++ toList r }

listedLength :: Tree -> Int -> Int
listedLength t x = length (toList (Node Leaf x t))

listedTotal :: Tree -> Int -> Int
listedTotal t x = sum (toList (Node t x t))

mapTree :: (Int -> Int) -> Tree -> Tree
mapTree _ Leaf = Leaf
mapTree f (Node l x r) = Node (mapTree f l) (f x) (mapTree f r)

mappedTotal :: Tree -> Int -> Int
mappedTotal t x = walk (mapTree (* 2) (Node Leaf x t)) 0
  where
    walk Leaf acc = acc
    walk (Node l y r) acc = walk l (walk r (acc + y))

builtSize :: [Int] -> Int
builtSize = length . toList . foldr (\x t -> Node Leaf x t) Leaf

full :: Int -> Int -> Int
full n x = length (toList (build n))
  where build i = if i <= 0 then Leaf else Node (build (i - 1)) x (build (i - 1))

value :: Expr -> Int
value (Lit n) = n
value (Neg e) = negate (value e)
value (Add a b) = value a + value b

valueOfSum :: Expr -> Int -> Int
valueOfSum e n = value (Add (Neg (Lit n)) e)

literals :: Expr -> Int -> Int
literals e n = count (Add e (Lit n))
  where count x = case x of { Lit _ -> 1; Neg a -> count a; Add a b -> count a + count b }
