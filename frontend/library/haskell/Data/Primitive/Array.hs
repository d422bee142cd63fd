{-# LANGUAGE CPP #-}
module Data.Primitive.Array where

#include "Keen/Primitive/Array.inc"
