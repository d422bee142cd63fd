{-# LANGUAGE TypeFamilies, GADTs, DataKinds, RankNTypes, ScopedTypeVariables, TypeApplications, AllowAmbiguousTypes,
  FlexibleContexts, FlexibleInstances, UndecidableInstances, TypeOperators, PolyKinds, StandaloneDeriving,
  EmptyCase, LambdaCase, BangPatterns, PatternSynonyms, ViewPatterns #-}
module Main (main) where

import Data.Kind
import Data.Type.Equality
import Data.Proxy
import GHC.TypeLits hiding (type (+))
import Unsafe.Coerce
import Control.Monad.ST
import Data.STRef
import Data.Typeable

data N = Z | S N

data SN n where { SZ :: SN 'Z; SS :: SN n -> SN ('S n) }

type family a + b where { 'Z + b = b; 'S a + b = 'S (a + b) }

plusZ :: SN n -> n + 'Z :~: n
plusZ SZ = Refl
plusZ (SS n) = case plusZ n of Refl -> Refl

plusS :: forall n m. SN n -> Proxy m -> n + 'S m :~: 'S (n + m)
plusS SZ _ = Refl
plusS (SS n) p = gcastWith (plusS n p) Refl

data Vec n a where { VN :: Vec 'Z a; (:>) :: !a -> Vec n a -> Vec ('S n) a }
infixr 5 :>
deriving instance Show a => Show (Vec n a)

len :: Vec n a -> SN n
len VN = SZ
len (_ :> r) = SS (len r)

rev :: Vec n a -> Vec n a
rev v = gcastWith (plusZ (len v)) (go v VN) where
  go :: forall p q a. Vec p a -> Vec q a -> Vec (p + q) a
  go VN acc = acc
  go (x :> xs) acc = gcastWith (plusS (len xs) (Proxy @q)) (go xs (x :> acc))

rev2 :: forall n a. Vec n a -> Vec n a
rev2 v = case unsafeCoerce Refl :: n + 'Z :~: n of Refl -> go v VN
 where
  go :: forall p q. Vec p a -> Vec q a -> Vec (p + q) a
  go VN acc = acc
  go (x :> (xs :: Vec r a)) acc = case unsafeCoerce Refl :: r + 'S q :~: 'S (r + q) of Refl -> go xs (x :> acc)

withVec :: [a] -> (forall n. Vec n a -> r) -> r
withVec [] k = k VN
withVec (x:xs) k = withVec xs (k . (x :>))

data Ty a where { TI :: Ty Int; TD :: Ty Double; TF :: Ty a -> Ty b -> Ty (a -> b); TP :: Ty a -> Ty b -> Ty (a, b) }

eq :: Ty a -> Ty b -> Maybe (a :~: b)
eq TI TI = Just Refl
eq TD TD = Just Refl
eq (TF a b) (TF c d) = do { Refl <- eq a c; Refl <- eq b d; Just Refl }
eq (TP a b) (TP c d) = do { Refl <- eq a c; Refl <- eq b d; Just Refl }
eq _ _ = Nothing

data Dyn = forall a. Dyn (Ty a) a

app :: Dyn -> Dyn -> Maybe Dyn
app (Dyn (TF a b) f) (Dyn c x) | Just Refl <- eq a c = Just (Dyn b (f x))
app _ _ = Nothing

sh :: Ty a -> a -> String
sh TI n = show n
sh TD !d = show d
sh (TP a b) (x, y) = sh a x ++ "," ++ sh b y
sh (TF a b) f = sh b (f (def a))

def :: Ty a -> a
def = \case { TI -> 1; TD -> 2.5; TP a b -> (def a, def b); TF _ b -> const (def b) }

data Ref s = forall a. Ref (Ty a) (STRef s a)

bump :: Ref s -> ST s ()
bump (Ref TI r) = modifySTRef' r (+1)
bump (Ref TD r) = modifySTRef r (*2)
bump (Ref (TP TD TI) r) = modifySTRef r (\(a, b) -> (a + 1, b + 1))
bump _ = return ()

pattern AsInt :: Typeable a => a ~ Int => Int -> a
pattern AsInt n <- (\x -> (eqTo x, x) -> (Just Refl, n))

eqTo :: Typeable a => a -> Maybe (a :~: Int)
eqTo _ = eqT

inc :: Typeable a => a -> a
inc (AsInt n) = n + 1
inc x = x

newtype Age = Age Int deriving Show

newtype Leib a b = Leib (forall f. f a -> f b)

newtype Flip a b = Flip (b :~: a)

toEq :: Leib a b -> a :~: b
toEq (Leib f) = f Refl

useL :: Leib a Int -> a -> String
useL l x = case toEq l of Refl -> show x

useM :: Maybe (Leib a Int) -> Maybe (Leib a Age) -> a -> String
useM (Just l) _ x | Refl <- toEq l = show x
useM _ (Just l) x | Refl <- toEq l = show x
useM _ _ _ = "none"

main :: IO ()
main = do
  print (rev (1.5 :> 2 :> 3 :> VN)); withVec "abc" (print . rev); print (rev2 ('a' :> 'b' :> VN)); withVec [1::Int ..4] (print . rev2)
  let f = Dyn (TF TD (TF TI (TP TD TI))) (\d i -> (d * 2, i + 1))
  putStrLn (maybe "no" (\(Dyn t x) -> sh t x) (app f (Dyn TD 1.25) >>= \g -> app g (Dyn TI 4)))
  putStrLn (case f of Dyn t x -> sh t x)
  print (runST (do { a <- newSTRef 1; b <- newSTRef 1.5; c <- newSTRef (1, 2); mapM_ bump [Ref TI a, Ref TD b, Ref (TP TD TI) c]; (,,) <$> readSTRef a <*> readSTRef b <*> readSTRef c }))
  print (inc (Age 1), inc (1 :: Int), inc (2.5 :: Double))
  putStrLn (useL (Leib id) 3)
  mapM_ putStrLn [useM Nothing (Just (Leib id)) (Age 1), useM (Just (Leib id)) Nothing 2, useM Nothing Nothing 'x']
