//! Haskell source text to syntax trees, for the Keen compiler.
