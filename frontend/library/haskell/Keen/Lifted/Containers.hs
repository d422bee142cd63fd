-- | The instances of the classes in "Keen.Lifted" for containers.
module Keen.Lifted.Containers () where

import Data.Foldable (toList)
import Data.Graph (SCC (..))
import Data.IntMap (IntMap)
import qualified Data.IntMap as IntMap
import Data.Map (Map)
import qualified Data.Map as Map
import Data.Sequence (Seq)
import qualified Data.Sequence as Seq
import Data.Set (Set)
import Data.Tree (Tree (..))
import Keen.Lifted
import Keen.Read
import Prelude

showsListed :: ([a] -> ShowS) -> Int -> [a] -> ShowS
showsListed list = showsUnaryWith (const list) "fromList"

readListed :: ([a] -> t) -> ReadPrec [a] -> ReadPrec t
readListed make list = readData (readUnaryWith list "fromList" make)

instance Eq2 Map where
  liftEq2 key value a b = length a == length b && liftEq (liftEq2 key value) (Map.toList a) (Map.toList b)

instance Ord2 Map where
  liftCompare2 key value a b = liftCompare (liftCompare2 key value) (Map.toList a) (Map.toList b)

instance Show2 Map where
  liftShowsPrec2 key keys value values context = showsListed (liftShowList2 key keys value values) context . Map.toList

instance Eq k => Eq1 (Map k) where liftEq = liftEq2 (==)
instance Ord k => Ord1 (Map k) where liftCompare = liftCompare2 compare
instance Show k => Show1 (Map k) where liftShowsPrec = liftShowsPrec2 showsPrec showList
instance (Ord k, Read k) => Read1 (Map k) where liftReadPrec one list = readListed Map.fromList (liftReadListPrec one list)

instance Eq1 IntMap where liftEq same a b = liftEq (liftEq same) (IntMap.toList a) (IntMap.toList b)
instance Ord1 IntMap where liftCompare order a b = liftCompare (liftCompare order) (IntMap.toList a) (IntMap.toList b)
instance Show1 IntMap where liftShowsPrec one list context = showsListed (liftShowList one list) context . IntMap.toList
instance Read1 IntMap where liftReadPrec one list = readListed IntMap.fromList (liftReadListPrec one list)

instance Eq1 Set where liftEq same a b = length a == length b && liftEq same (toList a) (toList b)
instance Ord1 Set where liftCompare order a b = liftCompare order (toList a) (toList b)
instance Show1 Set where liftShowsPrec _ list context = showsListed list context . toList

instance Eq1 Seq where liftEq same a b = length a == length b && liftEq same (toList a) (toList b)
instance Ord1 Seq where liftCompare order a b = liftCompare order (toList a) (toList b)
instance Show1 Seq where liftShowsPrec _ list context = showsListed list context . toList
instance Read1 Seq where liftReadPrec _ = readListed Seq.fromList

instance Eq1 Tree where
  liftEq same (Node x xs) (Node y ys) = same x y && liftEq (liftEq same) xs ys

instance Ord1 Tree where
  liftCompare order (Node x xs) (Node y ys) = order x y <> liftCompare (liftCompare order) xs ys

instance Show1 Tree where
  liftShowsPrec one list context (Node x children) = showParen (context > 10) $
    showString "Node {rootLabel = " . one 0 x . showString ", subForest = " . liftShowList one list children . showChar '}'

instance Read1 Tree where
  liftReadPrec one list = parens $ do
    x <- mapM_ expectWord ["Node", "{", "rootLabel", "="] >> reset one
    children <- mapM_ expectWord [",", "subForest", "="] >> liftReadListPrec one list
    Node x children <$ expectWord "}"

instance Eq1 SCC where
  liftEq same (AcyclicSCC x) (AcyclicSCC y) = same x y
  liftEq same (CyclicSCC xs) (CyclicSCC ys) = liftEq same xs ys
  liftEq _ _ _ = False

instance Show1 SCC where
  liftShowsPrec one _ context (AcyclicSCC x) = showsUnaryWith one "AcyclicSCC" context x
  liftShowsPrec _ list context (CyclicSCC xs) = showsUnaryWith (const list) "CyclicSCC" context xs

instance Read1 SCC where
  liftReadPrec one list = readData (readUnaryWith one "AcyclicSCC" AcyclicSCC +++ readUnaryWith list "CyclicSCC" CyclicSCC)
