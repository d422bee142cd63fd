//! Haskell modules, names, kinds and types: from source text to [Core](core).
//!
//! [`check`] gives a [`Program`], from which a consumer pulls the definitions that it reaches.

pub mod core;
mod entities;
mod program;
mod types;

pub use entities::*;
pub use program::{ModuleFinder, Options, Program, SourceFile, check};
pub use types::{Predicate, Scheme, Type, TypeList, TypeVar, TypeView, Types};
