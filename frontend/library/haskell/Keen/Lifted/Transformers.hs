-- | The instances of the classes in "Keen.Lifted" for functors that are made from others.
module Keen.Lifted.Transformers () where

import Control.Monad.Trans.Except (ExceptT (..))
import Control.Monad.Trans.Identity (IdentityT (..))
import Control.Monad.Trans.Maybe (MaybeT (..))
import qualified Control.Monad.Trans.Writer.Lazy as Lazy
import qualified Control.Monad.Trans.Writer.Strict as Strict
import Data.Functor.Compose
import Data.Functor.Product
import Data.Functor.Sum
import Keen.Lifted
import Keen.Read
import Prelude

instance (Eq1 f, Eq1 g) => Eq1 (Compose f g) where
  liftEq same (Compose a) (Compose b) = liftEq (liftEq same) a b

instance (Ord1 f, Ord1 g) => Ord1 (Compose f g) where
  liftCompare order (Compose a) (Compose b) = liftCompare (liftCompare order) a b

instance (Show1 f, Show1 g) => Show1 (Compose f g) where
  liftShowsPrec one list context (Compose a) = showsNested "Compose" one list context a

instance (Read1 f, Read1 g) => Read1 (Compose f g) where
  liftReadPrec = readNested "Compose" Compose

instance (Eq1 f, Eq1 g) => Eq1 (Product f g) where
  liftEq same (Pair a b) (Pair c d) = liftEq same a c && liftEq same b d

instance (Ord1 f, Ord1 g) => Ord1 (Product f g) where
  liftCompare order (Pair a b) (Pair c d) = liftCompare order a c <> liftCompare order b d

instance (Show1 f, Show1 g) => Show1 (Product f g) where
  liftShowsPrec one list context (Pair a b) =
    showsBinaryWith (liftShowsPrec one list) (liftShowsPrec one list) "Pair" context a b

instance (Read1 f, Read1 g) => Read1 (Product f g) where
  liftReadPrec one list = readData (readBinaryWith (liftReadPrec one list) (liftReadPrec one list) "Pair" Pair)

side :: Sum f g a -> Either (f a) (g a)
side (InL a) = Left a
side (InR b) = Right b

instance (Eq1 f, Eq1 g) => Eq1 (Sum f g) where
  liftEq same a b = liftEq2 (liftEq same) (liftEq same) (side a) (side b)

instance (Ord1 f, Ord1 g) => Ord1 (Sum f g) where
  liftCompare order a b = liftCompare2 (liftCompare order) (liftCompare order) (side a) (side b)

instance (Show1 f, Show1 g) => Show1 (Sum f g) where
  liftShowsPrec one list context (InL a) = showsUnaryWith (liftShowsPrec one list) "InL" context a
  liftShowsPrec one list context (InR b) = showsUnaryWith (liftShowsPrec one list) "InR" context b

instance (Read1 f, Read1 g) => Read1 (Sum f g) where
  liftReadPrec one list =
    readData (readUnaryWith (liftReadPrec one list) "InL" InL +++ readUnaryWith (liftReadPrec one list) "InR" InR)

instance Eq1 f => Eq1 (IdentityT f) where
  liftEq same (IdentityT a) (IdentityT b) = liftEq same a b

instance Ord1 f => Ord1 (IdentityT f) where
  liftCompare order (IdentityT a) (IdentityT b) = liftCompare order a b

instance Show1 f => Show1 (IdentityT f) where
  liftShowsPrec one list context (IdentityT a) = showsUnaryWith (liftShowsPrec one list) "IdentityT" context a

instance Read1 f => Read1 (IdentityT f) where
  liftReadPrec one list = readData (readUnaryWith (liftReadPrec one list) "IdentityT" IdentityT)

instance Eq1 m => Eq1 (MaybeT m) where
  liftEq same (MaybeT a) (MaybeT b) = liftEq (liftEq same) a b

instance Ord1 m => Ord1 (MaybeT m) where
  liftCompare order (MaybeT a) (MaybeT b) = liftCompare (liftCompare order) a b

instance Show1 m => Show1 (MaybeT m) where
  liftShowsPrec one list context (MaybeT a) = showsNested "MaybeT" one list context a

instance Read1 m => Read1 (MaybeT m) where
  liftReadPrec = readNested "MaybeT" MaybeT

instance (Eq e, Eq1 m) => Eq1 (ExceptT e m) where
  liftEq same (ExceptT a) (ExceptT b) = liftEq (liftEq same) a b

instance (Ord e, Ord1 m) => Ord1 (ExceptT e m) where
  liftCompare order (ExceptT a) (ExceptT b) = liftCompare (liftCompare order) a b

instance (Show e, Show1 m) => Show1 (ExceptT e m) where
  liftShowsPrec one list context (ExceptT a) = showsNested "ExceptT" one list context a

instance (Read e, Read1 m) => Read1 (ExceptT e m) where
  liftReadPrec = readNested "ExceptT" ExceptT

showsWriter :: (Show w, Show1 m) => (Int -> a -> ShowS) -> ([a] -> ShowS) -> Int -> m (a, w) -> ShowS
showsWriter one list = showsUnaryWith (liftShowsPrec pair pairs) "WriterT"
  where
    pair = liftShowsPrec2 one list showsPrec showList
    pairs = liftShowList2 one list showsPrec showList

readWriter :: (Read w, Read1 m) => ReadPrec a -> ReadPrec [a] -> ReadPrec (m (a, w))
readWriter one list = readData (readUnaryWith (liftReadPrec pair pairs) "WriterT" id)
  where
    pair = liftReadPrec2 one list readPrec readListPrec
    pairs = liftReadListPrec2 one list readPrec readListPrec

instance (Eq w, Eq1 m) => Eq1 (Lazy.WriterT w m) where
  liftEq same (Lazy.WriterT a) (Lazy.WriterT b) = liftEq (liftEq2 same (==)) a b

instance (Ord w, Ord1 m) => Ord1 (Lazy.WriterT w m) where
  liftCompare order (Lazy.WriterT a) (Lazy.WriterT b) = liftCompare (liftCompare2 order compare) a b

instance (Show w, Show1 m) => Show1 (Lazy.WriterT w m) where
  liftShowsPrec one list context = showsWriter one list context . Lazy.runWriterT

instance (Read w, Read1 m) => Read1 (Lazy.WriterT w m) where
  liftReadPrec one list = Lazy.WriterT <$> readWriter one list

instance (Eq w, Eq1 m) => Eq1 (Strict.WriterT w m) where
  liftEq same (Strict.WriterT a) (Strict.WriterT b) = liftEq (liftEq2 same (==)) a b

instance (Ord w, Ord1 m) => Ord1 (Strict.WriterT w m) where
  liftCompare order (Strict.WriterT a) (Strict.WriterT b) = liftCompare (liftCompare2 order compare) a b

instance (Show w, Show1 m) => Show1 (Strict.WriterT w m) where
  liftShowsPrec one list context = showsWriter one list context . Strict.runWriterT

instance (Read w, Read1 m) => Read1 (Strict.WriterT w m) where
  liftReadPrec one list = Strict.WriterT <$> readWriter one list
