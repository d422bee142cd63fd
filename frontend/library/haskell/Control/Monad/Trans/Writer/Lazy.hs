{-# LANGUAGE CPP #-}
-- | A monad that gathers output.
-- Binding does not wait for the tuple that an action gives.
module Control.Monad.Trans.Writer.Lazy where

#define LAZILY(tuple) (~tuple)
#include "Keen/Transformers/Writer.inc"
