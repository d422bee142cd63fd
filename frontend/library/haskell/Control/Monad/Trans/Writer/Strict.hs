{-# LANGUAGE CPP #-}
-- | A monad that gathers output.
-- Binding evaluates the tuple that an action gives, but not its parts.
module Control.Monad.Trans.Writer.Strict where

#define LAZILY(tuple) tuple
#include "Keen/Transformers/Writer.inc"
