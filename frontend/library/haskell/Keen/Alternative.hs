-- | Functors and monads with choice.
module Keen.Alternative (Alternative (..), MonadPlus (..)) where

import Keen.Failure
import Keen.Monad
import Keen.Read
import Keen.System
import Keen.Types

infixl 3 <|>

class Applicative f => Alternative f where
  empty :: f a
  (<|>) :: f a -> f a -> f a
  some, many :: f a -> f [a]
  some item = let several = liftA2 (:) item (several <|> pure []) in several
  many item = let any = liftA2 (:) item any <|> pure [] in any

class (Alternative m, Monad m) => MonadPlus m where
  mzero :: m a
  mplus :: m a -> m a -> m a
  mzero = empty
  mplus m n = m <|> n

instance Alternative [] where
  empty = []
  xs <|> ys = xs ++ ys

instance Alternative Maybe where
  empty = Nothing
  Nothing <|> n = n
  m <|> _ = m

instance Alternative IO where
  empty = fail "mzero"
  m <|> n = catchIOError m (\_ -> n)

instance Alternative ReadPrec where
  empty = pfail
  m <|> n = m +++ n

instance MonadPlus []
instance MonadPlus Maybe
instance MonadPlus IO
instance MonadPlus ReadPrec
