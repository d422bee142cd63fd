-- | GHC's unboxed types and operations. Types that are stored alike, such as @Int#@ and @Word#@, are the same type.
module GHC.Prim (module Exported, seq#, unsafeCoerce#) where

import Keen.Coerce as Exported (coerce)
import Keen.Prim as Exported
  ( Array#, Char#, Double#, Int#, RealWorld, State#, indexArray#, negateDouble#, newArray#, quotInt#, quotWord#,
    readArray#, remInt#, remWord#, seq, sqrtDouble#, writeArray#, (*#), (+#), (-#)
  )
import Keen.Primop.Address as Exported
import Keen.Primop.Boxed as Exported hiding (eachOffset, unfilled)
import Keen.Primop.Bytes as Exported
import Keen.Primop.Floating as Exported
import Keen.Primop.Integer as Exported
import Unsafe.Coerce (unsafeCoerce)

seq# :: a -> State# s -> (# State# s, a #)
seq# x s = x `seq` (# s, x #)

unsafeCoerce# :: a -> b
unsafeCoerce# x = unsafeCoerce x
