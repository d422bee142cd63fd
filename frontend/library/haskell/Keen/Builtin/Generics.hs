-- | The types that derived instances of @Generic@ and @Generic1@ are built from.
module Keen.Builtin.Generics where

import Keen.Builtin.Literals (Natural, Symbol)
import Keen.Ix
import Prelude

infixr 5 :+:
infixr 6 :*:
infixr 7 :.:

data V1 p deriving (Eq, Ord, Read, Show, Functor, Foldable, Traversable)

data U1 p = U1 deriving (Eq, Ord, Read, Show, Functor, Foldable, Traversable)

newtype Par1 p = Par1 {unPar1 :: p} deriving stock (Eq, Ord, Read, Show, Functor, Foldable, Traversable)

newtype Rec1 f p = Rec1 {unRec1 :: f p} deriving stock (Eq, Ord, Read, Show, Functor, Foldable, Traversable)

newtype K1 (i :: Type) c p = K1 {unK1 :: c} deriving stock (Eq, Ord, Read, Show, Functor, Foldable, Traversable)

newtype M1 (i :: Type) (c :: Meta) f p = M1 {unM1 :: f p} deriving stock (Eq, Ord, Read, Show, Functor, Foldable, Traversable)

data (f :+: g) p = L1 (f p) | R1 (g p) deriving (Eq, Ord, Read, Show, Functor, Foldable, Traversable)

data (f :*: g) p = f p :*: g p deriving (Eq, Ord, Read, Show, Functor, Foldable, Traversable)

newtype (f :.: g) p = Comp1 {unComp1 :: f (g p)} deriving stock (Functor, Foldable, Traversable)

deriving stock instance Eq (f (g p)) => Eq ((f :.: g) p)
deriving stock instance Ord (f (g p)) => Ord ((f :.: g) p)
deriving stock instance Read (f (g p)) => Read ((f :.: g) p)
deriving stock instance Show (f (g p)) => Show ((f :.: g) p)

data R
data D
data C
data S

data Meta
  = MetaData Symbol Symbol Symbol Bool
  | MetaCons Symbol FixityI Bool
  | MetaSel (Maybe Symbol) SourceUnpackedness SourceStrictness DecidedStrictness

data FixityI = PrefixI | InfixI Associativity Natural

data Associativity = LeftAssociative | RightAssociative | NotAssociative
  deriving (Eq, Ord, Read, Show, Enum, Bounded, Ix)

data SourceUnpackedness = NoSourceUnpackedness | SourceNoUnpack | SourceUnpack
  deriving (Eq, Ord, Read, Show, Enum, Bounded, Ix)

data SourceStrictness = NoSourceStrictness | SourceLazy | SourceStrict
  deriving (Eq, Ord, Read, Show, Enum, Bounded, Ix)

data DecidedStrictness = DecidedLazy | DecidedStrict | DecidedUnpack
  deriving (Eq, Ord, Read, Show, Enum, Bounded, Ix)
