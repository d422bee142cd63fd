{-# LANGUAGE DefaultSignatures, DeriveAnyClass, DeriveGeneric, FlexibleContexts, TypeOperators #-}
-- Encodes orders as lists of numbers through their generic representation, and sums a checksum over them.
module Main (main) where

import Data.List (foldl')
import GHC.Generics
import System.Environment (getArgs)

class Encode a where
  encode :: a -> [Int] -> [Int]
  default encode :: (Generic a, Parts (Rep a)) => a -> [Int] -> [Int]
  encode = parts . from

class Parts f where
  parts :: f p -> [Int] -> [Int]

instance Parts U1 where
  parts _ = id

instance Encode a => Parts (K1 i a) where
  parts = encode . unK1

instance Parts f => Parts (M1 i c f) where
  parts = parts . unM1

instance (Parts f, Parts g) => Parts (f :*: g) where
  parts (a :*: b) = parts a . parts b

instance (Parts f, Parts g) => Parts (f :+: g) where
  parts (L1 a) = (0 :) . parts a
  parts (R1 a) = (1 :) . parts a

instance Encode Int where
  encode = (:)

instance Encode Bool
instance Encode a => Encode [a]
instance Encode a => Encode (Maybe a)
instance (Encode a, Encode b) => Encode (a, b)

data Payment = Cash | Card Int Int | Voucher Int | Split Payment Payment deriving (Generic, Encode)
data Line = Line {article, amount, cents :: Int, gift :: Bool} deriving (Generic, Encode)

data Order = Order {number :: Int, customer :: (Int, Maybe Int), items :: [Line], payment :: Payment}
  deriving (Generic, Encode)

order :: Int -> Order
order n = Order n (n `mod` 1000, if even n then Just (n `div` 2) else Nothing) (map line [1 .. n `mod` 7]) (pay n)
  where
    line k = Line (n + k) k (n * k `mod` 9973) (k == 3)
    pay k = case k `mod` 4 of
      0 -> Cash
      1 -> Card k (k `mod` 12)
      2 -> Voucher k
      _ -> Split (pay (k `div` 4)) (Voucher 5)

main :: IO ()
main = do
  [count] <- map read <$> getArgs
  print (foldl' (\total x -> (total * 31 + x) `rem` 1000000007) 0 (foldr (encode . order) [] [1 .. count]))
