-- | The compiler knows these two kinds by name.
module Data.Kind (Type, Constraint) where

data Type
data Constraint
