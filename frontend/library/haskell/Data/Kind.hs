-- | The compiler itself declares these two kinds.
module Data.Kind (Type, Constraint) where
