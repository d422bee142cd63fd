-- | The type of sequences, with its three pattern synonyms.
module Keen.Containers.Seq (Seq (Seq, Empty, (:<|), (:|>)), pairedAt) where

import Keen.Containers.FingerTree
import Keen.Containers.FingerTree.Incremental (alongside)
import Prelude

infixr 5 :<|
infixl 5 :|>

data Seq a = Seq !(Tree a)

pattern Empty :: Seq a
pattern Empty = Seq Nil

pattern (:<|) :: a -> Seq a -> Seq a
pattern x :<| rest <- Seq (viewFront -> View (Leaf x) (Seq -> rest)) where
  x :<| Seq tree = Seq (cons (Leaf x) tree)

pattern (:|>) :: Seq a -> a -> Seq a
pattern rest :|> x <- Seq (viewBack -> View (Leaf x) (Seq -> rest)) where
  Seq tree :|> x = Seq (snoc tree (Leaf x))

-- | 'alongside' for sequences.
pairedAt :: (Int -> Int) -> (Int -> a -> b -> c) -> Seq a -> Seq b -> Seq c
pairedAt source f (Seq xs) (Seq ys) = Seq (alongside source f xs ys)
