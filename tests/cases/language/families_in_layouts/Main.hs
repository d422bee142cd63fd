{-# LANGUAGE TypeFamilies, GADTs, DataKinds, RankNTypes, ScopedTypeVariables, TypeApplications, AllowAmbiguousTypes,
  FlexibleContexts, FlexibleInstances, UndecidableInstances, ConstraintKinds, TypeOperators, PolyKinds,
  MultiParamTypeClasses, GeneralizedNewtypeDeriving, StandaloneDeriving, QuantifiedConstraints, DerivingVia #-}
module Main (main) where

import Data.Kind
import Data.Coerce
import Data.Proxy
import Data.Functor.Identity
import Data.Functor.Const
import GHC.TypeLits
import Data.Monoid (Sum(..))
import qualified Data.Map as M

newtype Age = Age Int deriving (Show, Eq, Ord, Num)

type family R a where { R Int = Double; R Age = String; R [a] = (R a, R a); R a = a }

newtype W a = W (R a)

data P a = P (R a) Int

swapP :: P a -> P a -> (R a, Int)
swapP (P x _) (P _ n) = (x, n)

keep :: forall a. Proxy a -> R a -> [R a]
keep _ x = [x, x]

hidden :: forall a b. a -> b -> (a, b)
hidden a b = (a, b)

nest :: forall a. Int -> R a -> (R a -> String) -> String
nest 0 x f = f x
nest n x f = nest @[a] (n-1) (x, x) (\(p, q) -> f p ++ f q)

type family HKD f a where { HKD Identity a = a; HKD f a = f a }

data U f = U { nm :: HKD f String, ag :: HKD f Int, wt :: HKD f Double }
deriving instance (Show (HKD f String), Show (HKD f Int), Show (HKD f Double)) => Show (U f)

val :: U Maybe -> Maybe (U Identity)
val (U a b c) = U <$> a <*> b <*> c

data AnyU = forall f. AnyU (U f) (HKD f Double -> String)

data family V a
newtype instance V Int = VI Double deriving Show
data instance V Age = VA Int Int | VN deriving Show
data instance V (a, b) = VP (V a) (V b)

data EV = forall a. EV (V a) (V a -> String)

fstV :: V (a, b) -> V a
fstV (VP a _) = a

data Dict c = c => Dict

newtype a :- b = Sub (a => Dict b)

ordEq :: Ord a :- Eq a
ordEq = Sub Dict

listOrd :: Ord a :- Ord [a]
listOrd = Sub Dict

trans :: (b :- c) -> (a :- b) -> a :- c
trans f g = Sub (case g of Sub Dict -> case f of Sub Dict -> Dict)

(\\) :: a => (b => r) -> (a :- b) -> r
r \\ Sub Dict = r

type family All (c :: k -> Constraint) (xs :: [k]) :: Constraint where { All c '[] = (); All c (x ': xs) = (c x, All c xs) }

data NP f xs where { Nil :: NP f '[]; (:*) :: f x -> NP f xs -> NP f (x ': xs) }
infixr 5 :*

cmap :: forall c f g xs. All c xs => (forall x. c x => f x -> g x) -> NP f xs -> NP g xs
cmap _ Nil = Nil
cmap f (x :* xs) = f x :* cmap @c f xs

coll :: NP (Const a) xs -> [a]
coll Nil = []
coll (Const a :* r) = a : coll r

data SomeNP = forall xs. All Show xs => SomeNP (NP Identity xs)

build :: Int -> SomeNP
build 0 = SomeNP Nil
build n = case build (n-1) of SomeNP r | even n -> SomeNP (Identity (Age n) :* r) | otherwise -> SomeNP (Identity (fromIntegral n :: Double) :* r)

type family Fn (xs :: [Type]) r where { Fn '[] r = r; Fn (x ': xs) r = x -> Fn xs r }

ap' :: Fn xs r -> NP Identity xs -> r
ap' f Nil = f
ap' f (Identity x :* r) = ap' (f x) r

data Call = forall xs. Call (Fn xs Double) (NP Identity xs)

data Co a b = Coercible a b => Co

via :: Co a b -> [a] -> [b]
via Co = coerce

data SomeCo = forall a. SomeCo (Co a Double) [a]

main :: IO ()
main = do
  print (swapP (P 1.5 1 :: P Int) (P 2 2), swapP (P "a" 1 :: P Age) (P "b" 3))
  print (keep (Proxy @Int) 2, keep (Proxy @Age) "x", keep (Proxy @[Int]) (1, 2))
  case (hidden (W 1.5 :: W Int) 'x', hidden (W "s" :: W Age) 'y') of ((W a, _), (W b, _)) -> print (a, b)
  putStrLn (nest @Int 3 2.5 show ++ nest @Age 2 "k" id)
  print (val (U (Just "n") (Just 3) (Just 4.5)))
  mapM_ (\(AnyU u f) -> putStrLn (f (wt u))) [AnyU (U "a" 1 2 :: U Identity) show, AnyU (U [] [1] [2,3] :: U []) show]
  mapM_ (\(EV v f) -> putStrLn (f v)) [EV (VI 2) show, EV (VA 1 2) show, EV (VP (VI 3) VN) (show . fstV)]
  print (([Age 1] == [Age 1]) \\ trans ordEq (listOrd @Age))
  () <- case build 4 of SomeNP r -> print (coll (cmap @Show (Const . show . runIdentity) r))
  print [ap' f a :: Double | Call f a <- [Call 1 Nil, Call (\a b -> a + fromIntegral (b :: Int)) (Identity (2.5 :: Double) :* Identity (3::Int) :* Nil)]]
  print [via c xs | SomeCo c xs <- [SomeCo Co [Sum (1.5::Double)], SomeCo Co [2::Double]]]
