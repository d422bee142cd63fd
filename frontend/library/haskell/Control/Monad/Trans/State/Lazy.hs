{-# LANGUAGE CPP #-}
{-# NEWER modifyM #-}
-- | A monad that carries a state.
-- Binding does not wait for the tuple that an action gives.
module Control.Monad.Trans.State.Lazy where

#define LAZILY(tuple) (~tuple)
#include "Keen/Transformers/State.inc"
