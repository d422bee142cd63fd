module Unsafe.Coerce (unsafeCoerce) where

import Keen.Prim

unsafeCoerce :: a -> b
unsafeCoerce x = coerce# (coerce# x :: Any)
{-# NOINLINE unsafeCoerce #-}
