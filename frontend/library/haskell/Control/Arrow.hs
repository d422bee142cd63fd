module Control.Arrow
  ( Arrow (..), Kleisli (..), returnA, (^>>), (>>^), (>>>), (<<<), (<<^), (^<<), ArrowZero (..), ArrowPlus (..),
    ArrowChoice (..), ArrowApply (..), ArrowMonad (..), leftApp, ArrowLoop (..)
  )
where

import Control.Category (Category, (<<<), (>>>))
import qualified Control.Category as Category
import Control.Monad (MonadPlus (..), (<=<))
import Control.Monad.Fix (MonadFix (..))
import Keen.Alternative (Alternative (..))

infixr 5 <+>
infixr 3 ***, &&&
infixr 2 +++, |||
infixr 1 ^>>, >>^, ^<<, <<^

class Category a => Arrow a where
  arr :: (b -> c) -> a b c
  first :: a b c -> a (b, d) (c, d)
  first f = f *** Category.id
  second :: a b c -> a (d, b) (d, c)
  second f = Category.id *** f
  (***) :: a b c -> a d e -> a (b, d) (c, e)
  f *** g = first f >>> arr lazySwap >>> first g >>> arr lazySwap
  (&&&) :: a b c -> a b d -> a b (c, d)
  f &&& g = arr (\x -> (x, x)) >>> f *** g

lazySwap :: (a, b) -> (b, a)
lazySwap ~(x, y) = (y, x)

class Arrow a => ArrowZero a where
  zeroArrow :: a b c

class ArrowZero a => ArrowPlus a where
  (<+>) :: a b c -> a b c -> a b c

class Arrow a => ArrowChoice a where
  left :: a b c -> a (Either b d) (Either c d)
  left f = f +++ Category.id
  right :: a b c -> a (Either d b) (Either d c)
  right f = Category.id +++ f
  (+++) :: a b c -> a d e -> a (Either b d) (Either c e)
  f +++ g = left f >>> arr (either Right Left) >>> left g >>> arr (either Right Left)
  (|||) :: a b d -> a c d -> a (Either b c) d
  f ||| g = f +++ g >>> arr (either id id)

class Arrow a => ArrowApply a where
  app :: a (a b c, b) c

class Arrow a => ArrowLoop a where
  loop :: a (b, d) (c, d) -> a b c

returnA :: Arrow a => a b b
returnA = Category.id

(^>>) :: Arrow a => (b -> c) -> a c d -> a b d
f ^>> arrow = arr f >>> arrow

(>>^) :: Arrow a => a b c -> (c -> d) -> a b d
arrow >>^ f = arrow >>> arr f

(<<^) :: Arrow a => a c d -> (b -> c) -> a b d
(<<^) = flip (^>>)

(^<<) :: Arrow a => (c -> d) -> a b c -> a b d
(^<<) = flip (>>^)

leftApp :: ArrowApply a => a b c -> a (Either b d) (Either c d)
leftApp f = arr (\input -> (either (\x -> const x ^>> f >>^ Left) (arr . const . Right) input, ())) >>> app

instance Arrow (->) where
  arr f = f
  f *** g = \ ~(x, y) -> (f x, g y)
  f &&& g = \x -> (f x, g x)

instance ArrowChoice (->) where
  f +++ g = either (Left . f) (Right . g)
  (|||) = either

instance ArrowApply (->) where
  app (f, x) = f x

instance ArrowLoop (->) where
  loop f input = let (output, feedback) = f (input, feedback) in output

newtype Kleisli m a b = Kleisli {runKleisli :: a -> m b}

instance Functor m => Functor (Kleisli m a) where
  fmap f (Kleisli run) = Kleisli (fmap f . run)

instance Applicative m => Applicative (Kleisli m a) where
  pure = Kleisli . const . pure
  Kleisli f <*> Kleisli g = Kleisli (\x -> f x <*> g x)

instance Alternative m => Alternative (Kleisli m a) where
  empty = Kleisli (const empty)
  Kleisli f <|> Kleisli g = Kleisli (\x -> f x <|> g x)

instance Monad m => Monad (Kleisli m a) where
  Kleisli run >>= next = Kleisli (\x -> run x >>= \y -> runKleisli (next y) x)

instance MonadPlus m => MonadPlus (Kleisli m a)

instance Monad m => Category (Kleisli m) where
  id = Kleisli return
  Kleisli f . Kleisli g = Kleisli (f <=< g)

instance Monad m => Arrow (Kleisli m) where
  arr f = Kleisli (return . f)
  first (Kleisli run) = Kleisli (\ ~(x, other) -> run x >>= \y -> return (y, other))
  second (Kleisli run) = Kleisli (\ ~(other, x) -> run x >>= \y -> return (other, y))

instance MonadPlus m => ArrowZero (Kleisli m) where
  zeroArrow = Kleisli (const mzero)

instance MonadPlus m => ArrowPlus (Kleisli m) where
  Kleisli f <+> Kleisli g = Kleisli (\x -> f x `mplus` g x)

instance Monad m => ArrowChoice (Kleisli m) where
  f +++ g = (f >>^ Left) ||| (g >>^ Right)
  Kleisli f ||| Kleisli g = Kleisli (either f g)

instance Monad m => ArrowApply (Kleisli m) where
  app = Kleisli (\(Kleisli run, x) -> run x)

instance MonadFix m => ArrowLoop (Kleisli m) where
  loop (Kleisli run) = Kleisli (\input -> fst <$> mfix (\result -> run (input, snd result)))

newtype ArrowMonad a b = ArrowMonad (a () b)

instance Arrow a => Functor (ArrowMonad a) where
  fmap f (ArrowMonad arrow) = ArrowMonad (arrow >>^ f)

instance Arrow a => Applicative (ArrowMonad a) where
  pure = ArrowMonad . arr . const
  ArrowMonad f <*> ArrowMonad x = ArrowMonad (f &&& x >>^ uncurry id)

instance ArrowApply a => Monad (ArrowMonad a) where
  ArrowMonad arrow >>= next = ArrowMonad (arrow >>> (\x -> case next x of ArrowMonad rest -> (rest, ())) ^>> app)

instance ArrowPlus a => Alternative (ArrowMonad a) where
  empty = ArrowMonad zeroArrow
  ArrowMonad x <|> ArrowMonad y = ArrowMonad (x <+> y)

instance (ArrowApply a, ArrowPlus a) => MonadPlus (ArrowMonad a)
