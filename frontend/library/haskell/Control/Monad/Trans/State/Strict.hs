{-# LANGUAGE CPP #-}
{-# NEWER modifyM #-}
-- | A monad that carries a state.
-- Binding evaluates the tuple that an action gives, but not its parts.
module Control.Monad.Trans.State.Strict where

#define LAZILY(tuple) tuple
#include "Keen/Transformers/State.inc"
