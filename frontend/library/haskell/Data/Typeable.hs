module Data.Typeable
  ( Typeable, typeOf, typeRep, cast, gcast, Proxy (..), TypeRep, showsTypeRep, mkFunTy, funResultTy
  , splitTyConApp, typeRepArgs, typeRepTyCon, TyCon, tyConModule, tyConName, rnfTyCon, rnfTypeRep, gcast1, gcast2
  , typeOf1, typeOf2, typeOf3, typeOf4, typeOf5, typeOf6, typeOf7, eqT, (:~:) (..), (:~~:) (..)
  ) where

import Data.Proxy
import Data.Type.Equality ((:~:) (..), (:~~:) (..))
import Keen.Lex (isAlphaNum)
import Keen.Prim
import Keen.Typeable
import Keen.Types

typeOf :: forall a. Typeable a => a -> TypeRep
typeOf _ = typeRep# (Proxy :: Proxy a)

typeRep :: forall proxy a. Typeable a => proxy a -> TypeRep
typeRep _ = typeRep# (Proxy :: Proxy a)

typeOf1 :: forall t a. Typeable t => t a -> TypeRep
typeOf1 _ = typeRep (Proxy :: Proxy t)

typeOf2 :: forall t a b. Typeable t => t a b -> TypeRep
typeOf2 _ = typeRep (Proxy :: Proxy t)

typeOf3 :: forall t a b c. Typeable t => t a b c -> TypeRep
typeOf3 _ = typeRep (Proxy :: Proxy t)

typeOf4 :: forall t a b c d. Typeable t => t a b c d -> TypeRep
typeOf4 _ = typeRep (Proxy :: Proxy t)

typeOf5 :: forall t a b c d e. Typeable t => t a b c d e -> TypeRep
typeOf5 _ = typeRep (Proxy :: Proxy t)

typeOf6 :: forall t a b c d e f. Typeable t => t a b c d e f -> TypeRep
typeOf6 _ = typeRep (Proxy :: Proxy t)

typeOf7 :: forall t a b c d e f g. Typeable t => t a b c d e f g -> TypeRep
typeOf7 _ = typeRep (Proxy :: Proxy t)

gcast :: forall a b c. (Typeable a, Typeable b) => c a -> Maybe (c b)
gcast = castIfSame (Proxy :: Proxy a) (Proxy :: Proxy b)

gcast1 :: forall c t u a. (Typeable t, Typeable u) => c (t a) -> Maybe (c (u a))
gcast1 = castIfSame (Proxy :: Proxy t) (Proxy :: Proxy u)

gcast2 :: forall c t u a b. (Typeable t, Typeable u) => c (t a b) -> Maybe (c (u a b))
gcast2 = castIfSame (Proxy :: Proxy t) (Proxy :: Proxy u)

eqT :: forall a b. (Typeable a, Typeable b) => Maybe (a :~: b)
eqT = gcast (Refl :: a :~: a)

rnfTyCon :: TyCon -> ()
rnfTyCon !_ = ()

rnfTypeRep :: TypeRep -> ()
rnfTypeRep !_ = ()

splitTyConApp :: TypeRep -> (TyCon, [TypeRep])
splitTyConApp rep = go rep []
  where
    go (Constructor constructor) arguments = (constructor, arguments)
    go (Application function argument) arguments = go function (argument : arguments)

typeRepTyCon :: TypeRep -> TyCon
typeRepTyCon rep = fst (splitTyConApp rep)

typeRepArgs :: TypeRep -> [TypeRep]
typeRepArgs rep = snd (splitTyConApp rep)

tyConModule, tyConName :: TyCon -> String
tyConModule (TyCon home _) = unpackText# home
tyConName (TyCon _ name) = unpackText# name

arrow :: TyCon
arrow = typeRepTyCon (typeOf not)

mkFunTy :: TypeRep -> TypeRep -> TypeRep
mkFunTy argument result = Application (Application (Constructor arrow) argument) result

funResultTy :: TypeRep -> TypeRep -> Maybe TypeRep
funResultTy function given = case splitTyConApp function of
  (constructor, [argument, result]) | constructor == arrow && argument == given -> Just result
  _ -> Nothing

showsTypeRep :: TypeRep -> ShowS
showsTypeRep = shows

instance Eq TyCon where
  a == b = sameType (Constructor a) (Constructor b)

instance Ord TyCon where
  compare a b = compare (tyConName a, tyConModule a) (tyConName b, tyConModule b)

instance Show TyCon where
  show = tyConName

instance Eq TypeRep where
  (==) = sameType

instance Ord TypeRep where
  compare a b = compare (splitTyConApp a) (splitTyConApp b)

instance Show TypeRep where
  showsPrec context rep = case (tyConName constructor, arguments) of
    ("[]", [element]) -> showChar '[' . shows element . showChar ']'
    (_, [argument, result]) | constructor == arrow ->
      showParen (context > 8) (showsPrec 9 argument . showString " -> " . showsPrec 8 result)
    (name@('(' : ',' : _), first : others) | length name == length arguments + 1 ->
      showParen True (showsPrec 10 first . each ',' others)
    (name, []) -> prefix name
    (name, _) -> showParen (context > 9) (prefix name . each ' ' arguments)
    where
      (constructor, arguments) = splitTyConApp rep
      prefix name = showParen (not (isAlphaNum (head name) || head name `elem` "(['\"" || name == "*")) (showString name)
      each separator reps rest = foldr (\x after -> separator : showsPrec 10 x after) rest reps
