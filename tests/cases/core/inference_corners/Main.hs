import Data.List
import Data.Ratio
import Data.Complex
import Data.Array
import Debug.Trace
default (Int, Float, Double)
-- The monomorphism restriction: later uses settle the types.
plus = (+)
limit = 2 ^ 62 * 2
(lo, hi) = (minBound, maxBound)
table = array (0, 3) [(i, i * i) | i <- [0 .. 3]]
(idA, idB) = (id, \x -> x)
empty = []
n1, n2 :: Integer
(n1, n2) = (2 ^ 70, n1 + 1)
pairUp :: a -> (a, a)
Just pairUp = Just (\x -> (x, x))
isEven 0 = True
isEven n = isOdd (n - 1)
isOdd 0 = False
isOdd n = isEven (n - 1)
-- One group whose members mention different variables.
f1 x y = if x == x then show y else g1 y
g1 y = if False then f1 'c' y else "g"
h1 x = const x (h2 undefined)
h2 y = const 'c' (h1 undefined)
k1 x = x == x || k2 True || k2 'c'
k2 :: Ord a => a -> Bool
k2 y = y <= y || k1 y
class Container f where
  none :: f a
  put :: Ord a => a -> f a -> f a
  items :: f a -> [a]
  fill :: Ord a => [a] -> f a
  fill = foldr put none
instance Container [] where { none = []; put = insert; items = id }
class (Eq a, Show a) => Shape a where
  area, perimeter :: a -> Double
  name :: a -> String
  name = show
  scale :: Real b => b -> a -> a
class Shape a => Solid a where
  volume :: a -> Double
  volume s = area s * 2
  unit :: a
data Sq = Sq Double deriving (Eq, Show)
instance Shape Sq where { area (Sq s) = s * s; scale k (Sq s) = Sq (s * realToFrac k) }
instance Solid Sq where unit = Sq 1
instance (Shape a, Shape b) => Shape (a, b) where { area (a, b) = area a + area b; name (a, b) = name a ++ name b }
instance Num b => Num (a -> b) where { f + g = \x -> f x + g x; fromInteger = const . fromInteger }
instance Show (a -> b) where show _ = "<fn>"
describe s = name s ++ show (volume s, s == unit)
data R a b = R { ra :: a, rb :: b, rn :: Int } | Q { ra :: a, qs :: [b] } deriving (Show, Eq)
type Parser a = String -> [(a, String)]
type Assoc k = (,) k
type F = Maybe
type Const a b = a
apply :: F (Assoc Int (Const Bool Char)) -> Int
apply = maybe 0 fst
data Rose f a = Rose a (f (Rose f a))
data Phantom a = Phantom deriving (Show, Eq, Ord, Enum, Bounded, Ix, Read)
data A a = A a (B a) | A0 deriving (Show, Eq); data B a = B [A a] (Ratio Int) deriving (Show, Eq)
data Ra a = Ra (Ratio a) (Array a a) deriving (Eq, Show)
outer x = let inner y = (x + 1, y); twice g = g . g; cmp a b = (a < b, x) in (inner 'c', inner True, twice (* 2) x, twice ('a' :) "", cmp 1 2, cmp "a" "b")
nested x = a 1 ++ a 2.5 where a y = b 'c' ++ b [y] where b z = c () ++ c z where c w = show (x, y, z, w)
average xs = sum xs / fromIntegral (length xs)
sieve = let go (p : xs) = p : go [x | x <- xs, x `mod` p /= 0] in go [2 ..]
main = do
  print (plus 1.5 2 :: Double, limit, [lo, hi :: Bool], table ! 2, idA 1, idA 'c', idB "x", 1 : empty, 'c' : empty, n2, pairUp 'x', pairUp 1)
  print (isEven 10, isOdd (3 :: Integer), f1 'x' 2, g1 True, h1 1, h2 (), k1 "s")
  print (items (fill "hello" :: String), describe (scale (3 % 2) (Sq 2)), name (Sq 1, (Sq 2, Sq 3)), (sin + 1) 0, Just id)
  let r = R { rn = 1, ra = 'a', rb = () }
  print (r { ra = "s" }, r { ra = 1, rb = 2 } { rn = 3 }, (Q 1 []) { qs = "x" }, case r of { Q {} -> 0; R { rn = n } -> n }, rn R { rn = 2 })
  print (apply (Just (1, True)), [minBound .. maxBound :: Phantom (Int -> Int)], A 1 (B [A0] 2), Ra 1 (listArray (0, 0) [1]))
  print (outer 1, outer 2.5); putStrLn (nested 'x')
  print (average [1, 2], take 5 sieve, 1 / 3, truncate 1e3, abs (3 :+ 4), toEnum 65 + 0, read "1" + 1, fromIntegral (length []) / 2, 2 ^^ (-1), 2 ** 0.5)
  let xs = []; ys = reverse xs; (p, q) = (id, const); z = 3
      evens = 0 : map succ odds; odds = map succ evens
  print (1 : ys, 'c' : ys, p 1, p "s", q 1 2, q 'a' 'b', z / 2, take 3 odds, length (show (undefined `asTypeOf` 1 `const` () `seqless` 2)))
  where seqless _ b = b
