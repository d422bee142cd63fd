{-# LANGUAGE DeriveAnyClass, DeriveGeneric, DerivingVia, FlexibleInstances, MultiParamTypeClasses #-}
{-# LANGUAGE StandaloneDeriving, TypeApplications #-}
import Control.DeepSeq
import Control.Exception
import Control.Monad.State
import Data.Coerce
import Data.List (sort)
import qualified Data.Map as Map
import Data.Monoid
import Data.Ord
import GHC.Generics (Generic)
import Unsafe.Coerce

newtype Age = Age Int deriving (Show)
newtype Rose = Rose [Rose] deriving (Show)

newtype Score = Score Int
  deriving stock (Show)
  deriving (Semigroup, Monoid) via Sum Int
  deriving (Eq, Ord) via Down Int

newtype Counter a = Counter (Int -> IO (a, Int))
  deriving (Functor, Applicative, Monad, MonadState Int) via StateT Int IO

deriving via Product Int instance Semigroup Age

data Tree a = Leaf | Node (Tree a) a (Tree a) deriving (Generic, NFData)
data Pair = Pair Int [Bool] deriving (Generic)
instance NFData Pair

data Failure = Failure deriving (Show, Exception)

class Greeter a where
  greet :: a -> String
  greet _ = "hello"

data Quiet = Quiet deriving anyclass (Greeter)

under :: Coercible a b => (a -> b) -> (b -> b) -> a -> b
under _ f x = f (coerce x)

attempt :: NFData a => a -> IO ()
attempt x = (evaluate (rnf x) >>= print) `catch` \Failure -> putStrLn "failure"

main :: IO ()
main = do
  print (coerce [Age 1, Age 2] :: [Int], coerce (Map.singleton 'k' (3 :: Int)) :: Map.Map Char Age)
  print (coerce ((+) @Int) (Age 1) (Age 2) :: Age, coerce (sort @(Down Int)) [1, 3, 2 :: Int] :: [Int])
  print (coerce [Rose [], Rose [Rose []]] :: Rose, under Age (<> Age 5) 4)
  print (mconcat [Score 1, Score 2], maximum [Score 1, Score 2])
  let Counter run = modify (* 2) >> gets show
  run 21 >>= print
  attempt (Node Leaf 'a' Leaf)
  attempt (Node (Node Leaf (throw Failure) Leaf) 'a' Leaf)
  attempt (Pair 1 [True, throw Failure])
  putStrLn (greet Quiet)
  print (unsafeCoerce (Just (Age 7)) :: Maybe Int, unsafeCoerce (-1 :: Int) :: Word)
