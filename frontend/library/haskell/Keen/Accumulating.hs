-- | The applicative functors that pass a state through a traversal.
module Keen.Accumulating where

import Keen.Monad (Applicative (..))
import Prelude

-- | Passes a state from left to right.
newtype Rightwards s a = Rightwards {runRightwards :: s -> (s, a)}

instance Functor (Rightwards s) where
  fmap f m = Rightwards (\s -> let (t, x) = runRightwards m s in (t, f x))

instance Applicative (Rightwards s) where
  pure x = Rightwards (\s -> (s, x))
  liftA2 f m n = Rightwards $ \s ->
    let (t, x) = runRightwards m s
        (u, y) = runRightwards n t
    in (u, f x y)

-- | Passes a state from right to left.
newtype Leftwards s a = Leftwards {turned :: Rightwards s a}

instance Functor (Leftwards s) where
  fmap f m = Leftwards (fmap f (turned m))

instance Applicative (Leftwards s) where
  pure x = Leftwards (pure x)
  liftA2 f m n = Leftwards (liftA2 (flip f) (turned n) (turned m))

rightwards :: (s -> a -> (s, b)) -> a -> Rightwards s b
rightwards f x = Rightwards (\s -> f s x)
