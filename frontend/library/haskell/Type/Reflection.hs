module Type.Reflection
  ( Typeable, typeRep, withTypeable, (:~:) (..), (:~~:) (..), TypeRep, typeOf, pattern App, pattern Con, pattern Fun
  , typeRepTyCon, rnfTypeRep, eqTypeRep, splitApps, SomeTypeRep (..), someTypeRep, someTypeRepTyCon, rnfSomeTypeRep
  , TyCon, tyConModule, tyConName, rnfTyCon
  ) where

import Data.Proxy
import Data.Type.Equality
import Data.Typeable (TyCon, Typeable, rnfTyCon, tyConModule, tyConName)
import qualified Data.Typeable as Plain
import Keen.Coerce (withDictionary)
import qualified Keen.Typeable as Plain
import Unsafe.Coerce (unsafeCoerce)

data TypeRep (a :: k) = Typeable a => TypeRep

data SomeTypeRep = forall a. SomeTypeRep !(TypeRep a)

plain :: TypeRep a -> Plain.TypeRep
plain rep@TypeRep = Plain.typeRep rep

-- | A type that the compiler knows nothing of, so that it takes the dictionary on trust.
data Hidden = forall a. Hidden (Proxy a)

indexed :: Plain.TypeRep -> SomeTypeRep
indexed rep = case Hidden Proxy of
  Hidden (proxy :: Proxy a) -> withDictionary (Proxy :: Proxy (Typeable a)) rep (someTypeRep proxy)

typeRep :: Typeable a => TypeRep a
typeRep = TypeRep

typeOf :: Typeable a => a -> TypeRep a
typeOf _ = TypeRep

withTypeable :: forall a r. TypeRep a -> (Typeable a => r) -> r
withTypeable TypeRep x = x

someTypeRep :: forall proxy a. Typeable a => proxy a -> SomeTypeRep
someTypeRep _ = SomeTypeRep (TypeRep :: TypeRep a)

eqTypeRep :: forall a b. TypeRep a -> TypeRep b -> Maybe (a :~~: b)
eqTypeRep TypeRep TypeRep = Plain.gcast (HRefl :: a :~~: a)

typeRepTyCon :: TypeRep a -> TyCon
typeRepTyCon = Plain.typeRepTyCon . plain

someTypeRepTyCon :: SomeTypeRep -> TyCon
someTypeRepTyCon (SomeTypeRep rep) = typeRepTyCon rep

splitApps :: TypeRep a -> (TyCon, [SomeTypeRep])
splitApps = fmap (map indexed) . Plain.splitTyConApp . plain

rnfTypeRep :: TypeRep a -> ()
rnfTypeRep = Plain.rnfTypeRep . plain

rnfSomeTypeRep :: SomeTypeRep -> ()
rnfSomeTypeRep (SomeTypeRep rep) = rnfTypeRep rep

data Outermost t = forall f a. t ~ f a => Applied (TypeRep f) (TypeRep a) | Named TyCon

outermost :: forall t. TypeRep t -> Outermost t
outermost rep = case plain rep of
  Plain.Constructor constructor -> Named constructor
  Plain.Application function argument -> case (indexed function, indexed argument) of
    (SomeTypeRep f, SomeTypeRep a) -> applied f a

applied :: forall t f a. TypeRep f -> TypeRep a -> Outermost t
applied f a = case unsafeCoerce (Refl :: t :~: t) :: t :~: f a of Refl -> Applied f a

pattern App :: () => t ~ f a => TypeRep f -> TypeRep a -> TypeRep t
pattern App f a <- (outermost -> Applied f a)
  where App TypeRep TypeRep = TypeRep

pattern Con :: TyCon -> TypeRep a
pattern Con constructor <- (outermost -> Named constructor)

pattern Fun :: () => t ~ (a -> b) => TypeRep a -> TypeRep b -> TypeRep t
pattern Fun a b <- App (App (eqTypeRep (TypeRep :: TypeRep (->)) -> Just HRefl) a) b
  where Fun TypeRep TypeRep = TypeRep

instance Eq (TypeRep a) where
  _ == _ = True

instance Ord (TypeRep a) where
  compare _ _ = EQ

instance Show (TypeRep a) where
  showsPrec context = showsPrec context . plain

instance TestEquality TypeRep where
  testEquality TypeRep TypeRep = Plain.eqT

instance Eq SomeTypeRep where
  SomeTypeRep a == SomeTypeRep b = plain a == plain b

instance Ord SomeTypeRep where
  compare (SomeTypeRep a) (SomeTypeRep b) = compare (plain a) (plain b)

instance Show SomeTypeRep where
  showsPrec context (SomeTypeRep rep) = showsPrec context rep
