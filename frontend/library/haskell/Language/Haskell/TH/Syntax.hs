{-# LANGUAGE TemplateHaskellQuotes #-}

-- | Enough to declare instances of 'Lift' and functions that quote. Keen runs no splice, so no program can use them.
module Language.Haskell.TH.Syntax (Lift (..), Quote, Q, Code, TExp, Exp, Name, unTypeCode, unsafeCodeCoerce) where

newtype Q a = Q (IO a)
  deriving newtype (Functor, Applicative, Monad, MonadFail)

class Monad m => Quote m

instance Quote Q

data Exp
data Name
newtype TExp a = TExp Exp
newtype Code m a = Code (m Exp)

unTypeCode :: Quote m => Code m a -> m Exp
unTypeCode (Code code) = code

unsafeCodeCoerce :: Quote m => m Exp -> Code m a
unsafeCodeCoerce = Code

class Lift a where
  lift :: Quote m => a -> m Exp
  lift value = [|value|]
  liftTyped :: Quote m => a -> Code m a
  liftTyped value = [||value||]

instance {-# OVERLAPPABLE #-} Lift a
