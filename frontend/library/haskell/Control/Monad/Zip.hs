module Control.Monad.Zip (MonadZip (..)) where

import Control.Monad
import Data.Functor.Identity
import Keen.Types (NonEmpty (..))

class Monad m => MonadZip m where
  mzip :: m a -> m b -> m (a, b)
  mzipWith :: (a -> b -> c) -> m a -> m b -> m c
  munzip :: m (a, b) -> (m a, m b)
  mzip m n = mzipWith (,) m n
  mzipWith f m n = liftM (uncurry f) (mzip m n)
  munzip m = (liftM fst m, liftM snd m)

instance MonadZip [] where
  mzipWith = zipWith
  munzip = unzip

instance MonadZip NonEmpty where
  mzipWith f ~(x :| xs) ~(y :| ys) = f x y :| zipWith f xs ys

instance MonadZip Maybe where
  mzipWith = liftM2

instance MonadZip Identity where
  mzipWith = liftM2
