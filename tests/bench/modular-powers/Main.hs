{-# LANGUAGE DataKinds, KindSignatures, ScopedTypeVariables #-}
-- Sums powers modulo a number in a type: one that is written out, and one that is known only at run time.
module Main (main) where

import Data.List (foldl')
import Data.Proxy
import GHC.TypeLits
import System.Environment (getArgs)

newtype Residue (m :: Nat) = Residue Int

instance KnownNat m => Num (Residue m) where
  fromInteger n = Residue (fromInteger (n `mod` natVal (Proxy :: Proxy m)))
  Residue a + Residue b = reduced (a + b)
  Residue a * Residue b = reduced (a * b)
  negate (Residue a) = reduced (negate a)
  abs = id
  signum (Residue a) = Residue (signum a)

reduced :: forall m. KnownNat m => Int -> Residue m
reduced n = Residue (n `mod` fromInteger (natVal (Proxy :: Proxy m)))

sumOfPowers :: forall m. KnownNat m => Proxy m -> Int -> Int
sumOfPowers _ count = total
  where Residue total = foldl' (\soFar k -> soFar + reduced k ^ (k + 1000)) 0 [1 .. count] :: Residue m

main :: IO ()
main = do
  [count, modulus] <- map read <$> getArgs
  print (sumOfPowers (Proxy :: Proxy 1000000007) count)
  case someNatVal (toInteger modulus) of
    Just (SomeNat proxy) -> print (sumOfPowers proxy count)
    Nothing -> putStrLn "the modulus is negative"
