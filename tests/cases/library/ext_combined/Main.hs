{-# LANGUAGE RankNTypes, ExistentialQuantification, ScopedTypeVariables, MultiParamTypeClasses, FunctionalDependencies, FlexibleContexts, FlexibleInstances, GeneralizedNewtypeDeriving, DeriveTraversable, StandaloneDeriving, InstanceSigs, KindSignatures, RecordWildCards, NamedFieldPuns, TypeApplications, UndecidableInstances, BangPatterns, LambdaCase, TupleSections, MultiWayIf #-}
import Control.Monad.State
import Control.Monad.Reader
import Control.Monad.Writer
import Control.Monad.Except
import Control.Monad.ST
import Control.Exception
import Data.STRef
import Data.Array.ST
import Data.Array.Unboxed
import Data.Functor.Identity
import Data.Functor.Const
import Data.Typeable
import Data.Proxy
import qualified Data.Map as M
type Lens s a = forall f. Functor f => (a -> f a) -> s -> f s
type Trav s a = forall f. Applicative f => (a -> f a) -> s -> f s
_1 :: Lens (a, b) a
_1 f (a, b) = (, b) <$> f a
view :: Lens s a -> s -> a
view l = getConst . l Const
over :: Trav s a -> (a -> a) -> s -> s
over l f = runIdentity . l (Identity . f)
newtype Church = Church { runChurch :: forall a. (a -> a) -> a -> a }
newtype Cps a = Cps { unCps :: forall r. (a -> r) -> r } deriving Functor
newtype Codensity m a = Codensity (forall b. (a -> m b) -> m b)
instance Functor (Codensity m) where fmap = liftM
instance Applicative (Codensity m) where { pure a = Codensity ($ a); (<*>) = ap }
instance Monad (Codensity m) where Codensity m >>= k = Codensity (\c -> m (\a -> case k a of Codensity n -> n c))
data Stream a = forall s. Stream (s -> Maybe (a, s)) !s
data Obj = forall a. (Show a, Ord a, Typeable a) => Obj { val :: a, tag :: String } | forall f. (Foldable f, Functor f) => Many (f Obj)
instance Show Obj where { showsPrec d (Obj v _) = showsPrec d v; showsPrec _ (Many xs) = shows (foldr (:) [] (fmap show xs)) }
data Dict a = Num a => Dict
data SomeM = forall m. Monad m => SomeM (m Int) (forall a. Show a => m a -> String)
data Ops = Ops { render :: forall a. Show a => a -> String, pick :: forall a. [a] -> a }
newtype App a = App (ReaderT Int (StateT [Int] (ExceptT String IO)) a) deriving (Functor, Applicative, Monad, MonadReader Int, MonadState [Int], MonadError String, MonadIO)
newtype Age = Age Int deriving (Show, Eq, Ord, Num, Enum, Real, Integral, Ix)
newtype Fix f = Fix (f (Fix f))
deriving instance Show (f (Fix f)) => Show (Fix f)
data T (f :: * -> *) a = T (f a) [(Int, a)] | U { un :: Maybe (T f a) } deriving (Functor, Foldable, Traversable)
class Monad m => Logger m where say :: String -> m ()
instance Logger IO where say = putStrLn
instance Logger m => Logger (StateT s m) where say = lift . say
class Mul a b c | a b -> c where (.*) :: a -> b -> c
instance Mul Int Int Int where (.*) = (*)
instance Mul Int Double Double where a .* b = fromIntegral a * b
instance Mul a b c => Mul a [b] [c] where a .* bs = map (a .*) bs
class Pretty a where pretty :: a -> String
instance {-# OVERLAPPABLE #-} Show a => Pretty a where pretty = show
instance {-# OVERLAPPING #-} Pretty String where pretty = id
class Sized a where size :: proxy a -> Int
instance Sized Int where size _ = 8
instance (Sized a, Sized b) => Sized (a, b) where
  size :: forall proxy. proxy (a, b) -> Int
  size _ = size (Proxy :: Proxy a) + size (Proxy @b)
data Oops = Oops Int deriving Show
instance Exception Oops
both :: (forall a. Num a => a -> a) -> (Int, Double) -> (Int, Double)
both f (a, b) = (f a, f b)
withNum :: Int -> (forall a. (Show a, Num a) => a -> r) -> r
withNum 0 k = k (1 :: Int)
withNum _ k = k (1 :: Double)
counter :: forall s. STRef s Int -> ST s Int
counter r = go 10 where
  go :: Int -> ST s Int
  go 0 = readSTRef r
  go n = modifySTRef r (+ n) >> go (n - 1)
generic :: (MArray a Int m) => a Int Int -> m Int
generic a = getBounds a >>= \(l, h) -> sum <$> mapM (readArray a) [l .. h]
liftBoth :: (forall m. Monad m => m Int -> m Int) -> IO ()
liftBoth f = do { f (return 1) >>= print; print (runST (f (newSTRef 2 >>= readSTRef))); print (f [1, 2]); print (runState (f get) 5) }
stAny :: (forall s. ST s Int) -> IO Int
stAny m = (+ runST m) <$> stToIO m
tick :: (MonadState Int m, Logger m) => m ()
tick = get >>= \n -> say (show n) >> put (n + 1)
inferred k = do { n <- get; tell [n]; put (n + k) }
data Cfg = Cfg { width, height :: Int, title :: String } deriving Show
main = do
  print (view (_1 . _1) ((1, 2), 3), over (traverse . _1) (+ 1) [(1, 'a')])
  let two = Church (\f -> f . f); mul (Church a) (Church b) = Church (a . b)
  print (runChurch (mul two two) (+ 1) 0, runChurch two ('x' :) "", unCps (fmap (+ 1) (Cps ($ 1))) show)
  case mapM (\x -> Codensity (print x >>=)) [1, 2] of Codensity m -> m print
  let list (Stream n s) = maybe [] (\(a, t) -> a : list (Stream n t)) (n s)
      zipS (Stream f s) (Stream g t) = Stream (\(a, b) -> do { (x, a') <- f a; (y, b') <- g b; Just ((x, y), (a', b')) }) (s, t)
      upto n = Stream (\i -> if i > n then Nothing else Just (i, i + 1)) 1
  print (list (zipS (upto 3) (zipS (upto 2.5) (upto 9))))
  let objs = [Obj (1 :: Int) "a", Obj "s" "b", Many (Just (Obj (Just (2.5 :: Float)) "c")), Many (M.fromList [(1, Obj () "")])]
  print (objs, [(tag, cast val :: Maybe String, typeOf [val], val < val) | Obj {..} <- objs] :: [(String, Maybe String, TypeRep, Bool)])
  print ((\(Dict :: Dict a) (x :: a) -> x) (Dict :: Dict Int) 2, both (\x -> x * x + 1) (2, 1.5), withNum 0 (show . (+ 1)), withNum 1 show)
  forM_ [SomeM (Just 1) show, SomeM [1, 2] show, SomeM (return 3) (\m -> show (runState m 'x'))] $ \(SomeM m s) -> putStrLn (s (replicateM 2 m))
  let ops@Ops {render} = Ops { render = show, pick = head }; ops' = ops { pick = last }
  putStrLn (render 1 ++ render "x" ++ pick ops' ["a", "b"] ++ [pick ops "cd"])
  let App m = (do { n <- ask; modify (n :); liftIO (print n); throwError "e" }) `catchError` (\e -> gets length)
  runExceptT (runStateT (runReaderT m 3) []) >>= print
  print (Age 7 `div` 2, [Age 1 .. 3], range (Age 1, 2), Fix (Just (Fix Nothing)), sum (fmap (* 2) (U (Just (T [1, 2] [(0, 3)])))))
  evalStateT (tick >> tick) (0 :: Int)
  print ((2 :: Int) .* [[1.5 :: Double]], pretty "s", pretty 'c', size (Proxy :: Proxy (Int, (Int, Int))), read @Int "3")
  print (runST (newSTRef 0 >>= counter), runST $ (newArray (0, 3) 2 :: ST s (STUArray s Int Int)) >>= generic)
  liftBoth (\m -> (+) <$> m <*> m)
  stAny (newSTRef 1 >>= counter) >>= print
  print (runWriter (runStateT (inferred 1 >> inferred 2) 0) :: (((), Int), [Int]))
  (evaluate (throw (Oops 1)) >> return ()) `catches` [Handler (\(e :: ArithException) -> print e), Handler (\(Oops n) -> print n)]
  print (let width = 1; height = 2; title = "t" in Cfg {..}, let Cfg {..} = Cfg 3 4 "" in width * height, (\case { 0 -> 'a'; n -> if | n > 0 -> 'b' | otherwise -> 'c' }) 1)
