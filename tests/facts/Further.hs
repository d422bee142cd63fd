-- More functions whose demands on their arguments are known: see Further.json.
module Further where

import Data.List (foldl', insert, isPrefixOf, partition, sort)
import Data.Maybe (fromMaybe, mapMaybe)

data Tree = Leaf | Node Tree Int Tree

-- First order.

power :: Int -> Int -> Int -> Int
power b e acc
  | e <= 0 = acc
  | otherwise = power b (e - 1) (acc * b)

euclid :: Int -> Int -> Int
euclid a b = if b == 0 then a else euclid b (a `mod` b)

clamp :: Int -> Int -> Int -> Int
clamp low high x
  | x < low = low
  | x > high = high
  | otherwise = x

pingPong :: Int -> Int -> Int -> Int
pingPong n x junk = if n <= 0 then x else pong (n - 1) junk (x + 1)
  where
    pong m unused y = if m <= 0 then y * 2 else pingPong (m - 1) y (unused + 1)

fibPair :: Int -> Int -> Int -> Int
fibPair n a b = if n <= 0 then a else fibPair (n - 1) b (a + b)

eitherWay :: Bool -> Int -> Int -> Int
eitherWay c x y = (if c then x else y) + (if c then y else x)

knownFlag :: Int -> Int -> Int
knownFlag x y = pick True
  where
    pick flag = if flag then x else y

viaPair :: Int -> Int -> Int
viaPair x y = let (a, _) = (x + 1, y + 1) in a

viaJust :: Int -> Int -> Int
viaJust d x = fromMaybe d (Just x)

addPair :: (Int, Int) -> Int -> Int
addPair p z = fst p + snd p + z

orElse :: Maybe Int -> Maybe Int -> Maybe Int
orElse Nothing other = other
orElse found _ = found

checked :: Int -> Int -> Int
checked n x = if n == 2 then error $ "bad " ++ show n else x + n

implies :: Bool -> Bool -> Bool
implies a b = not a || b

-- Lists.

lastOr :: Int -> [Int] -> Int
lastOr d [] = d
lastOr _ (x : xs) = lastOr x xs

largest :: [Int] -> Int
largest [x] = x
largest (x : xs) = max x (largest xs)
largest [] = 0

dot :: [Int] -> [Int] -> Int
dot (x : xs) (y : ys) = x * y + dot xs ys
dot _ _ = 0

firstN :: Int -> [Int] -> [Int]
firstN n _ | n <= 0 = []
firstN _ [] = []
firstN n (x : xs) = x : firstN (n - 1) xs

nth :: [Int] -> Int -> Int
nth [] _ = 0
nth (x : xs) n = if n == 0 then x else nth xs (n - 1)

countZeros :: [Int] -> Int
countZeros xs = length [x | x <- xs, x == 0]

skipZeros :: [Int] -> [Int]
skipZeros = dropWhile (== 0)

ascending :: [Int] -> Bool
ascending (x : y : rest) = x <= y && ascending (y : rest)
ascending _ = True

merge :: [Int] -> [Int] -> [Int]
merge [] ys = ys
merge xs [] = xs
merge (x : xs) (y : ys) = if x <= y then x : merge xs (y : ys) else y : merge (x : xs) ys

everyOther :: [Int] -> [Int]
everyOther (x : _ : rest) = x : everyOther rest
everyOther rest = rest

evenLength :: [Int] -> Bool
evenLength [] = True
evenLength (_ : xs) = not (evenLength xs)

position :: Int -> [Int] -> Maybe Int
position key = go 0
  where
    go _ [] = Nothing
    go i (x : xs) = if x == key then Just i else go (i + 1) xs

mean :: [Int] -> Int
mean xs = sum xs `div` max 1 (length xs)

snocLength :: [Int] -> Int -> Int
snocLength xs x = length (xs ++ [x])

snocTotal :: [Int] -> Int -> Int
snocTotal xs x = sum (xs ++ [x])

naiveReverse :: [Int] -> [Int]
naiveReverse [] = []
naiveReverse (x : xs) = naiveReverse xs ++ [x]

bySelectors :: [Int] -> Int
bySelectors xs = if null xs then 0 else head xs + bySelectors (tail xs)

runningTotals :: Int -> [Int] -> [Int]
runningTotals _ [] = []
runningTotals acc (x : xs) = let next = acc + x in next `seq` (next : runningTotals next xs)

sumAndCount :: [Int] -> (Int, Int)
sumAndCount [] = (0, 0)
sumAndCount (x : xs) = case sumAndCount xs of (s, n) -> (s + x, n + 1)

splitSigns :: [Int] -> ([Int], [Int])
splitSigns = partition (> 0)

sorted :: [Int] -> [Int]
sorted = sort

insertionSort :: [Int] -> [Int]
insertionSort = foldr insert []

quickTotal :: [Int] -> Int
quickTotal [] = 0
quickTotal (p : xs) = quickTotal (filter (< p) xs) + p + quickTotal (filter (>= p) xs)

startsWith :: [Int] -> [Int] -> Bool
startsWith = isPrefixOf

lookupKey :: Int -> [(Int, Int)] -> Maybe Int
lookupKey = lookup

sumOfFirsts :: [(Int, Int)] -> Int
sumOfFirsts = sum . map fst

innerLengths :: [[Int]] -> Int
innerLengths = sum . map length

lengthOfConcat :: [[Int]] -> Int
lengthOfConcat = length . concat

anyEmpty :: [[Int]] -> Bool
anyEmpty = any null

-- Higher order.

thrice :: Int -> Int
thrice = apply3 (* 2)
  where
    apply3 f = f . f . f

flippedConst :: Int -> Int -> Int
flippedConst = flip const

applyTimes :: Int -> Int -> Int
applyTimes n x = times n (+ 1) x
  where
    times :: Int -> (Int -> Int) -> Int -> Int
    times i f = if i <= 0 then id else f . times (i - 1) f

untilLarge :: Int -> Int
untilLarge = until (> 2) (+ 1)

atZero :: (Int -> Int) -> Int -> Int
atZero f x = f 0 + x

productOf :: [Int] -> Int
productOf = foldr (*) 1

strictSum :: Int -> [Int] -> Int
strictSum = foldl' (+)

leftCount :: Int -> [Int] -> Int
leftCount = foldl (\n _ -> n + 1)

leftViaRight :: Int -> [Int] -> Int
leftViaRight z xs = foldr (\x k acc -> k (acc + x)) id xs z

allSmall :: [Int] -> Bool
allSmall = all (< 2) . map (+ 1)

firstPositive :: [Int] -> Int
firstPositive xs = head (filter (> 0) xs ++ [0])

lengthOfMap :: (Int -> Int) -> [Int] -> Int
lengthOfMap f = length . map f

pipeline :: [Int] -> Int
pipeline = sum . takeWhile (< 4) . map (* 2) . filter (> 0)

zipTotal :: [Int] -> [Int] -> Int
zipTotal xs ys = sum (zipWith (+) xs ys)

weighted :: [Int] -> Int
weighted xs = sum [i * x | (i, x) <- zip [1 ..] xs]

halves :: [Int] -> [Int]
halves = mapMaybe (\x -> if even x then Just (x `div` 2) else Nothing)

duplicatedTotal :: [Int] -> Int
duplicatedTotal = sum . concatMap (\x -> [x, x])

sumCps :: [Int] -> Int -> Int
sumCps list z = go list (+ z)
  where
    go :: [Int] -> (Int -> Int) -> Int
    go [] k = k 0
    go (x : xs) k = go xs (\r -> k (r + x))

composeAll :: [Int] -> Int -> Int
composeAll xs = foldr (.) id (map (+) xs)

seqSection :: Int -> Int -> Int
seqSection x y = (+ x) `seq` y

-- Trees.

depth :: Tree -> Int
depth Leaf = 0
depth (Node l _ r) = 1 + max (depth l) (depth r)

contains :: Int -> Tree -> Bool
contains _ Leaf = False
contains k (Node l x r) = x == k || contains k (if k < x then l else r)

mirror :: Tree -> Tree
mirror Leaf = Leaf
mirror (Node l x r) = Node (mirror r) x (mirror l)

flatten :: Tree -> [Int] -> [Int]
flatten Leaf rest = rest
flatten (Node l x r) rest = flatten l (x : flatten r rest)

flattenedTotal :: Tree -> [Int] -> Int
flattenedTotal t rest = sum (flatten t rest)

foldTree :: (b -> Int -> b -> b) -> b -> Tree -> b
foldTree _ z Leaf = z
foldTree f z (Node l x r) = f (foldTree f z l) x (foldTree f z r)

foldedTotal :: Int -> Tree -> Int
foldedTotal = foldTree (\l x r -> l + x + r)

depthOfMirror :: Tree -> Int -> Int
depthOfMirror t x = depth (mirror (Node t x t))

grow :: Int -> Tree -> Tree
grow k Leaf = Node Leaf k Leaf
grow k t@(Node l x r)
  | k < x = Node (grow k l) x r
  | k > x = Node l x (grow k r)
  | otherwise = t

totalOfGrown :: Int -> Tree -> Int
totalOfGrown k t = foldedTotal 0 (grow k t)
