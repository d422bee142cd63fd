//! Checked Haskell to Keen's IR.
