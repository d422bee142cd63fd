//! Haskell source text to syntax trees.

pub mod ast;
mod diagnostic;
mod extension;
mod source;
mod symbol;

pub use diagnostic::{Diagnostic, Severity};
pub use extension::{Extension, Extensions};
pub use source::{Location, SourceFile, SourceMap, Span};
pub use symbol::Symbol;
