{-# LANGUAGE CPP #-}
-- | A monad that reads an environment, gathers output and carries a state.
-- Binding does not wait for the tuple that an action gives.
module Control.Monad.Trans.RWS.Lazy where

#define LAZILY(tuple) (~tuple)
#include "Keen/Transformers/RWS.inc"
