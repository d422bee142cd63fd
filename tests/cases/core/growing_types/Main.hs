import Data.List
import Data.Ratio
import Control.Monad
data Nest a = Nil | Cons a (Nest (a, a)) deriving (Show, Eq, Ord)
data Bush a = BN | BC a (Bush (Bush a)) deriving Show
data Term v = Var v | App (Term v) (Term v) | Lam (Term (Maybe v)) deriving (Show, Eq)
instance Functor Term where fmap = liftM
instance Applicative Term where { pure = Var; (<*>) = ap }
instance Monad Term where
  Var v >>= f = f v
  App a b >>= f = App (a >>= f) (b >>= f)
  Lam b >>= f = Lam (b >>= maybe (Var Nothing) (fmap Just . f))
newtype Fix f = In (f (Fix f))
data L a r = N | C a r
instance Functor (L a) where { fmap _ N = N; fmap f (C a r) = C a (f r) }
cata :: Functor f => (f a -> a) -> Fix f -> a
cata g (In x) = g (fmap (cata g) x)
newtype Rec a = Rec (Rec a -> a)
newtype Stream a = Stream (a, Stream a)
newtype Void = Void Void
newtype Hungry = Hungry (Int -> Hungry)
data Free f a = Pure a | Free (f (Free f a))
instance Functor f => Functor (Free f) where fmap = liftM
instance Functor f => Applicative (Free f) where { pure = Pure; (<*>) = ap }
instance Functor f => Monad (Free f) where { Pure a >>= k = k a; Free m >>= k = Free (fmap (>>= k) m) }
data Square v a = Zero (v (v a)) | Succ (Square (P v) a)
data P v a = P a (v a)
newtype E a = E ()
data Alt a b = AN | AC a (Alt b a) deriving (Show, Read, Eq)
size :: Nest a -> Int
size Nil = 0
size (Cons _ r) = 1 + 2 * size r
build :: Int -> a -> Nest a
build 0 _ = Nil
build n x = Cons x (build (n - 1) (x, x))
deep :: Show a => Int -> a -> String
deep 0 x = show x
deep n x = deep (n - 1) [x]
ping :: (Show a, Ord a) => Int -> a -> String
ping 0 x = show (max x x)
ping n x = pong (n - 1) (Just x, 'c')
pong :: (Ord b, Show b) => Int -> b -> String
pong n y = local n y where
  local :: (Ord c, Show c) => Int -> c -> String
  local k z | even k = ping k z
            | otherwise = local (k - 1) (Left z `asTypeOf` Right ())
newtype Wrap a = Wrap a deriving (Eq, Show)
instance Num a => Num (Wrap a) where { Wrap a + Wrap b = Wrap (a + b); fromInteger = Wrap . fromInteger; negate (Wrap a) = Wrap (negate a) }
count :: (Eq a, Num a, Show a) => Int -> a -> String
count 0 0 = "zero"
count 0 (-1) = "minus"
count 0 x = show (x + 2)
count n x = count (n - 1) (Wrap x)
newtype IdT m a = IdT { runIdT :: m a }
instance Monad m => Functor (IdT m) where fmap = liftM
instance Monad m => Applicative (IdT m) where { pure = IdT . return; (<*>) = ap }
instance Monad m => Monad (IdT m) where IdT m >>= k = IdT (m >>= runIdT . k)
tower :: Monad m => Int -> m Int -> m Int
tower 0 m = fmap sum (mapM (const m) [1, 2])
tower n m = runIdT (tower (n - 1) (IdT m >>= return . (+ 1)))
depth :: Square v a -> Int
depth (Zero _) = 0
depth (Succ s) = 1 + depth s
y f = (\x@(Rec g) -> f (g x)) (Rec (\x@(Rec g) -> f (g x)))
class Variadic r where collect :: [Int] -> r
instance Variadic Int where collect = sum
instance (Integral a, Variadic r) => Variadic (a -> r) where collect xs x = collect (fromIntegral x : xs)
data Z = Z
data S n = S n
class Nat n where value :: n -> Int
instance Nat Z where value _ = 0
instance Nat n => Nat (S n) where value s = 1 + value (before s) where before :: S n -> n; before _ = undefined
reify :: Nat n => Int -> n -> Int
reify 0 n = value n
reify k n = reify (k - 1) (S n)
main = do
  print (size (build 20 'x'), build 3 (1 :: Int), compare (build 4 1.5) (build 4 2.5))
  print (BC 1 (BC (BC 2 BN) (BC (BC (BC 3 BN) BN) BN)))
  print (Lam (Lam (App (Var Nothing) (Var (Just (Just "x"))))) >>= \v -> Lam (Var (Just (length v))))
  print (cata (\l -> case l of { N -> 0; C a r -> a + r }) (foldr (\a -> In . C a) (In N) [1 .. 10]))
  putStrLn (deep 12 (1 % 2)); putStrLn (deep 1 'c'); putStrLn (ping 7 ())
  mapM_ putStrLn [count 9 (0 :: Int), count 8 (-1 :: Double), count 7 (3 :: Integer)]
  tower 9 (print 1 >> return 1) >>= print
  print (tower 7 [1, 2], depth (Succ (Succ (Zero (P (P 'a' undefined) undefined))) :: Square E Char))
  print (y (\f n -> if n == 0 then 1 else n * f (n - 1)) 20, collect [] 1 2 3 :: Int, reify 1000 Z)
  let from n = Stream (n, from (n + 1)); takeS 0 _ = []; takeS k (Stream (a, s)) = a : takeS (k - 1) s
      eat = Hungry (const eat); run (Pure a) = [a]; run (Free xs) = concatMap run xs
  print (takeS 3 (from 1), case eat of Hungry f -> f 1 `seq` (), run (do { a <- Free [Pure 1, Pure 2]; Free [Pure a, Pure (a * 10)] }))
  print (read "AC 1 (AC 'x' AN)" :: Alt Int Char)
