-- | Types as values. The compiler supplies every instance of 'Typeable'.
module Keen.Typeable where

import Keen.Prim
import Keen.Types

-- | A module and a name.
data TyCon = TyCon Text# Text#

data TypeRep = Constructor !TyCon | Application !TypeRep !TypeRep

class Typeable (a :: k) where
  typeRep# :: Proxy a -> TypeRep

typeConstructor# :: Text# -> Text# -> TypeRep
typeConstructor# home name = Constructor (TyCon home name)

typeApplication# :: TypeRep -> TypeRep -> TypeRep
typeApplication# function argument = Application function argument

sameType :: TypeRep -> TypeRep -> Bool
sameType (Constructor (TyCon m a)) (Constructor (TyCon n b)) = sameText a b && sameText m n
sameType (Application f a) (Application g b) = sameType f g && sameType a b
sameType _ _ = False

sameText :: Text# -> Text# -> Bool
sameText a b = textLength# a ==# textLength# b && go (textLength# a -# 1#)
  where go i = i <# 0# || eqChar# (textIndex# a i) (textIndex# b i) && go (i -# 1#)

cast :: forall a b. (Typeable a, Typeable b) => a -> Maybe b
cast = castIfSame (Proxy :: Proxy a) (Proxy :: Proxy b)

-- | The last two types must be equal if the first two are.
castIfSame :: (Typeable s, Typeable t) => Proxy s -> Proxy t -> a -> Maybe b
castIfSame from to x = if sameType (typeRep# from) (typeRep# to) then Just (coerce# (coerce# x :: Any)) else Nothing
