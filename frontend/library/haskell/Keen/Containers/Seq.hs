-- | The type of sequences, with its three pattern synonyms.
--
-- Every sequence is built by 'Seq'. Outside this module the compiler reads a use of constructor number @k@,
-- for the other three, as @buildSeqk#@, and looks at a value through @matchSeqk#@ before matching it.
module Keen.Containers.Seq where

import Keen.Containers.FingerTree
import Keen.Containers.FingerTree.Incremental (alongside)
import Prelude

infixr 5 :<|
infixl 5 :|>

data Seq a = Seq !(Tree a) | Empty | a :<| Seq a | Seq a :|> a

buildSeq1# :: Seq a
buildSeq1# = Seq Nil

matchSeq1# :: Seq a -> Seq a
matchSeq1# (Seq Nil) = Empty
matchSeq1# other = other

buildSeq2# :: a -> Seq a -> Seq a
buildSeq2# x (Seq tree) = Seq (cons (Leaf x) tree)

matchSeq2# :: Seq a -> Seq a
matchSeq2# (Seq tree) | View (Leaf x) rest <- viewFront tree = x :<| Seq rest
matchSeq2# _ = Empty

buildSeq3# :: Seq a -> a -> Seq a
buildSeq3# (Seq tree) x = Seq (snoc tree (Leaf x))

matchSeq3# :: Seq a -> Seq a
matchSeq3# (Seq tree) | View (Leaf x) rest <- viewBack tree = Seq rest :|> x
matchSeq3# _ = Empty

-- | 'alongside' for sequences.
pairedAt :: (Int -> Int) -> (Int -> a -> b -> c) -> Seq a -> Seq b -> Seq c
pairedAt source f (Seq xs) (Seq ys) = Seq (alongside source f xs ys)
