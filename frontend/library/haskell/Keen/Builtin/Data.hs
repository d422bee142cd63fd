-- | The class @Data@, and what its derived instances call.
module Keen.Builtin.Data where

import Control.Monad (MonadPlus (..))
import Data.Functor.Const
import Data.Functor.Identity
import Data.Typeable
import Prelude

class Typeable a => Data a where
  gfoldl :: (forall d b. Data d => c (d -> b) -> d -> c b) -> (forall g. g -> c g) -> a -> c a
  gfoldl _ start = start

  gunfold :: (forall b r. Data b => c (b -> r) -> c r) -> (forall r. r -> c r) -> Constr -> c a
  toConstr :: a -> Constr
  dataTypeOf :: a -> DataType

  dataCast1 :: Typeable t => (forall d. Data d => c (t d)) -> Maybe (c a)
  dataCast1 _ = Nothing

  dataCast2 :: Typeable t => (forall d e. (Data d, Data e) => c (t d e)) -> Maybe (c a)
  dataCast2 _ = Nothing

  gmapT :: (forall b. Data b => b -> b) -> a -> a
  gmapT f x = runIdentity (gfoldl (\(Identity build) field -> Identity (build (f field))) Identity x)

  gmapQl :: forall r r'. (r -> r' -> r) -> r -> (forall d. Data d => d -> r') -> a -> r
  gmapQl step start f x = getConst (gfoldl (\(Const before) field -> Const (step before (f field))) (\_ -> Const start) x)

  gmapQr :: forall r r'. (r' -> r -> r) -> r -> (forall d. Data d => d -> r') -> a -> r
  gmapQr step end f x = getConst (gfoldl (\(Const before) field -> Const (before . step (f field))) (\_ -> Const id) x) end

  gmapQ :: (forall d. Data d => d -> u) -> a -> [u]
  gmapQ f = gmapQr (:) [] f

  gmapQi :: forall u. Int -> (forall d. Data d => d -> u) -> a -> u
  gmapQi position f x = gmapQ f x !! position

  gmapM :: forall m. Monad m => (forall d. Data d => d -> m d) -> a -> m a
  gmapM f = gfoldl (\build field -> build <*> f field) return

  gmapMp :: forall m. MonadPlus m => (forall d. Data d => d -> m d) -> a -> m a
  gmapMp f = changeSome True f

  gmapMo :: forall m. MonadPlus m => (forall d. Data d => d -> m d) -> a -> m a
  gmapMo f = changeSome False f

-- | With whether some field has been changed.
newtype Changing m a = Changing (m (a, Bool))

-- | Fails unless a field can be changed. The flag says whether to go on after the first.
changeSome :: forall m a. (MonadPlus m, Data a) => Bool -> (forall d. Data d => d -> m d) -> a -> m a
changeSome goesOn f x = case gfoldl step (\build -> Changing (return (build, False))) x of
  Changing run -> run >>= \(result, changed) -> if changed then return result else mzero
  where
    step :: Data d => Changing m (d -> b) -> d -> Changing m b
    step (Changing before) field = Changing $ before >>= \(build, changed) ->
      let kept = return (build field, changed)
       in if changed && not goesOn then kept else (f field >>= \new -> return (build new, True)) `mplus` kept

data DataType = DataType {tycon :: String, datarep :: DataRep}
  deriving (Show)

data DataRep = AlgRep [Constr] | IntRep | FloatRep | CharRep | NoRep
  deriving (Eq, Show)

data Constr = Constr
  { constrRep :: ConstrRep, showConstr :: String, constrFields :: [String], constrFixity :: Fixity
  , constrType :: DataType
  }

instance Eq Constr where
  a == b = constrRep a == constrRep b

instance Show Constr where
  show = showConstr

data ConstrRep = AlgConstr ConIndex | IntConstr Integer | FloatConstr Rational | CharConstr Char
  deriving (Eq, Show)

type ConIndex = Int

data Fixity = Prefix | Infix
  deriving (Eq, Show)

unfit :: String -> String -> a
unfit function name =
  errorWithoutStackTrace ("Data.Data." ++ function ++ " is not supported for " ++ name ++ ", as it is not an algebraic data type.")

dataTypeConstrs :: DataType -> [Constr]
dataTypeConstrs (DataType _ (AlgRep constructors)) = constructors
dataTypeConstrs other = unfit "dataTypeConstrs" (tycon other)

-- | From 1.
constrIndex :: Constr -> ConIndex
constrIndex Constr {constrRep = AlgConstr index} = index
constrIndex other = unfit "constrIndex" (tycon (constrType other))

-- | Takes the name, the fields and the fixity of each constructor.
derivedDataType :: String -> [(String, [String], Bool)] -> a -> DataType
derivedDataType name constructors = const whole
  where
    whole = DataType name (AlgRep (zipWith describe [1 ..] constructors))
    describe index (own, fields, isInfix) = Constr (AlgConstr index) own fields (if isInfix then Infix else Prefix) whole

derivedConstr :: Data a => a -> Int -> Constr
derivedConstr x position = dataTypeConstrs (dataTypeOf x) !! position
