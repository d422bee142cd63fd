{-# LANGUAGE ConstraintKinds, DeriveFunctor, FlexibleContexts, FlexibleInstances, MultiParamTypeClasses #-}
{-# LANGUAGE OverloadedStrings, RankNTypes, TypeOperators #-}
module Main (main, type (~>), (:+:) (..)) where

import Control.Monad.Reader
import Control.Monad.State
import Data.String

infixr 6 :+:
infixl 7 `Times`
infixr 5 +

data (f :+: g) a = InL (f a) | InR (g a) deriving (Functor)
data a `Times` b = a :* b deriving (Show)
type a + b = Either a b
type f ~> g = forall x. f x -> g x

class Functor f => f :<: g where inject :: f ~> g
instance Functor f => f :<: f where inject = id
instance {-# OVERLAPPING #-} Functor f => f :<: (f :+: g) where inject = InL
instance {-# OVERLAPPABLE #-} f :<: h => f :<: (g :+: h) where inject = InR . inject

which :: (Maybe :+: [] :+: Either ()) a -> Int
which (InL _) = 0
which (InR (InL _)) = 1
which (InR (InR _)) = 2

mixed :: [Int `Times` Bool `Times` Char + () + (+) Int Int]
mixed = [Left ((1 :* True) :* 'c'), Right (Left ()), Right (Right (Left 2))]

type Counting m = (MonadState Int m, MonadIO m)
type App r m = (Counting m, MonadReader r m, Show r)

class (Describable a) => Named a where name :: a -> String
type Describable a = (Eq a, Show a)
instance Named Bool where name b = show (b == b)

tick :: App r m => m ()
tick = modify (+ 1) >> ask >>= \r -> get >>= \n -> liftIO (print (r, n))

data Term = Var String | Term :@ Term deriving (Eq, Show, Read)
instance IsString Term where fromString = Var

classify :: Term -> String
classify "x" = "the variable x"
classify ("f" :@ _) = "a call of f"
classify _ = "other"

main :: IO ()
main = do
  print [which (inject (Just ())), which (inject [()]), which (inject (Right () :: Either () ()))]
  print mixed
  runReaderT (evalStateT (tick >> tick) 0) 'r'
  putStrLn (name False)
  mapM_ (putStrLn . classify) ["x", "f" :@ "y", "g" :@ "x", read "Var \"x\""]
  print (length ("ab" ++ "c"), case reverse "on" of { "no" -> True; _ -> False })
