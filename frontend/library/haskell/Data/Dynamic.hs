module Data.Dynamic (Dynamic, toDyn, fromDyn, fromDynamic, dynTypeRep, dynApply, dynApp, Typeable) where

import Data.Typeable
import Keen.Exception
import Keen.Prim (Any)
import Unsafe.Coerce (unsafeCoerce)

data Dynamic = Dynamic TypeRep Any

instance Show Dynamic where
  showsPrec _ value = showString "<<" . shows (dynTypeRep value) . showString ">>"

instance Exception Dynamic

toDyn :: Typeable a => a -> Dynamic
toDyn x = Dynamic (typeOf x) (unsafeCoerce x)

fromDynamic :: forall a. Typeable a => Dynamic -> Maybe a
fromDynamic (Dynamic held x) = if held == typeRep (Proxy :: Proxy a) then Just (unsafeCoerce x) else Nothing

fromDyn :: Typeable a => Dynamic -> a -> a
fromDyn value fallback = maybe fallback id (fromDynamic value)

dynTypeRep :: Dynamic -> TypeRep
dynTypeRep (Dynamic held _) = held

dynApply :: Dynamic -> Dynamic -> Maybe Dynamic
dynApply (Dynamic function f) (Dynamic argument x) =
  (\result -> Dynamic result ((unsafeCoerce f :: Any -> Any) x)) <$> funResultTy function argument

dynApp :: Dynamic -> Dynamic -> Dynamic
dynApp f x = maybe (errorWithoutStackTrace problem) id (dynApply f x)
  where
    problem = "Type error in dynamic application.\nCan't apply function " ++ show f ++ " to argument " ++ show x
