module Control.Monad.ST.Lazy.Unsafe (unsafeInterleaveST, unsafeIOToST) where

import qualified Control.Monad.ST.Unsafe as Strict
import Keen.ST.Lazy

unsafeIOToST :: IO a -> ST s a
unsafeIOToST action = strictToLazyST (Strict.unsafeIOToST action)
