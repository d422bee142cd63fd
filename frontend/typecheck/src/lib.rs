//! Haskell modules, names, kinds and types, for the Keen compiler.
