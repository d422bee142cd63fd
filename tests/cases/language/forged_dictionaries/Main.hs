{-# LANGUAGE RankNTypes, ScopedTypeVariables, TypeApplications, FunctionalDependencies, FlexibleContexts,
  FlexibleInstances, UndecidableInstances, KindSignatures, PolyKinds, DataKinds, ImplicitParams, GADTs,
  ConstraintKinds, TypeOperators, DerivingVia, DeriveGeneric, DeriveDataTypeable, DeriveAnyClass, DefaultSignatures,
  TypeFamilies, QuantifiedConstraints, StandaloneDeriving, NoStarIsType #-}
module Main (main) where

import Data.Proxy
import Unsafe.Coerce
import GHC.TypeLits hiding (Mod)
import Data.Data
import GHC.Generics
import Data.Kind
import qualified Data.Map as M
import Data.Type.Equality

class Reifies s a | s -> a where reflect :: proxy s -> a

newtype Magic a r = Magic (forall (s :: Type). Reifies s a => Proxy s -> r)

reify :: forall a r. a -> (forall (s :: Type). Reifies s a => Proxy s -> r) -> r
reify a k = unsafeCoerce (Magic k :: Magic a r) (const a) Proxy
{-# NOINLINE reify #-}

newtype Mod s = Mod Int deriving Show
instance Reifies s Int => Semigroup (Mod s) where Mod a <> Mod b = Mod ((a + b) `mod` reflect (Proxy @s))

class Given a where given :: a

newtype Gift a r = Gift (Given a => r)

give :: forall a r. a -> (Given a => r) -> r
give a k = unsafeCoerce (Gift k :: Gift a r) a
{-# NOINLINE give #-}

useG :: Given Double => Double -> Double
useG x = x + given

newtype M (n :: Nat) = M Integer
instance KnownNat n => Show (M n) where show (M x) = show x ++ " mod " ++ show (natVal (Proxy @n))

f :: (?x :: Int) => Int -> Int
f 0 = ?x
f n = let ?x = ?x + 1 in f (n - 1)
g y = let h z = ?x + z in (let ?x = 100 in h y) + h y

data E = N Double | A E E | L [(String, E)] | Mp (M.Map Int E) | E :+ Maybe Int deriving (Show, Data, Generic)

everywhere :: (forall a. Data a => a -> a) -> forall a. Data a => a -> a
everywhere t = go where { go :: forall a. Data a => a -> a; go = t . gmapT go }

mkT :: (Typeable a, Typeable b) => (b -> b) -> a -> a
mkT h = maybe id id (cast h)

everything :: (r -> r -> r) -> (forall a. Data a => a -> r) -> forall a. Data a => a -> r
everything k q x = foldl k (q x) (gmapQ (everything k q) x)

newtype Fix f = Fix (f (Fix f))
deriving instance (forall a. Show a => Show (f a)) => Show (Fix f)

data Nest a = Z a | S (Nest (a, a)) deriving (Generic, Sz)

class Sz a where { sz :: a -> Int; default sz :: (Generic a, GSz (Rep a)) => a -> Int; sz = gsz . from }

class GSz f where gsz :: f p -> Int
instance GSz U1 where gsz _ = 0
instance Sz a => GSz (K1 i a) where gsz = sz . unK1
instance GSz f => GSz (M1 i c f) where gsz = gsz . unM1
instance (GSz f, GSz g) => GSz (f :+: g) where { gsz (L1 a) = gsz a; gsz (R1 a) = gsz a }
instance (GSz f, GSz g) => GSz (f :*: g) where gsz (a :*: b) = gsz a + gsz b
instance Sz Double where sz = round
instance (Sz a, Sz b) => Sz (a, b)

mk :: Int -> a -> Nest a
mk 0 x = Z x
mk n x = S (mk (n - 1) (x, x))

main :: IO ()
main = do
  print [reify m (\(_ :: Proxy s) -> show (Mod 5 <> (Mod 4 :: Mod s))) | m <- [7, 5 :: Int]]
  print (give (1.5 :: Double) (useG 1), give (2.5 :: Double) (useG 1))
  mapM_ (\k -> case someNatVal k of Just (SomeNat (p :: Proxy n)) -> print (M 1 :: M n) >> (case sameNat p (Proxy @3) of { Just Refl -> print (natVal (Proxy @(n * n + 1))); Nothing -> return () } :: IO ())) [2, 3]
  case someSymbolVal "ab" of SomeSymbol p -> print (symbolVal p, fmap (const ()) (sameSymbol p (Proxy @"ab")))
  let ?x = 1 in print (f 3, g 0)
  let e = A (L [("a", N 1)]) (Mp (M.fromList [(1, N 2 :+ Just 3)]))
  print (everywhere (mkT (\(d :: Double) -> d * 2) . mkT (\(i :: Int) -> i + 1)) e)
  print (everything (++) (\x -> [show (toConstr x)]) e)
  print (from e); print (dataTypeOf e); print (fromConstr (toConstr (Nothing :: Maybe Int)) :: Maybe Int)
  print (Fix (Just (Fix Nothing)))
  print (sz (mk 5 (2 :: Double)))
