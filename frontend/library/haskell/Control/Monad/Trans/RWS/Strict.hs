{-# LANGUAGE CPP #-}
-- | A monad that reads an environment, gathers output and carries a state.
-- Binding evaluates the tuple that an action gives, but not its parts.
module Control.Monad.Trans.RWS.Strict where

#define LAZILY(tuple) tuple
#include "Keen/Transformers/RWS.inc"
