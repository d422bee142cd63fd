module Control.Monad.ST.Unsafe (unsafeInterleaveST, unsafeDupableInterleaveST, unsafeIOToST, unsafeSTToIO) where

import Keen.Monad (unIO)
import Keen.Prim
import Keen.ST
import Keen.Types

unsafeDupableInterleaveST :: ST s a -> ST s a
unsafeDupableInterleaveST action = unsafeInterleaveST action

unsafeIOToST :: IO a -> ST s a
unsafeIOToST action = ST (\s -> case unIO action (newToken# (# #)) of (# _, x #) -> (# s, x #))
{-# NOINLINE unsafeIOToST #-}

unsafeSTToIO :: ST s a -> IO a
unsafeSTToIO action = IO (\s -> case unST action (newToken# (# #)) of (# _, x #) -> (# s, x #))
{-# NOINLINE unsafeSTToIO #-}
