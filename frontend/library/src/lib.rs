//! The Haskell libraries that the Keen compiler carries.
