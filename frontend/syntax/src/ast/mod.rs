//! The syntax tree.
//!
//! The tree says what was written and no more. Operator chains are flat, because fixities are known only once
//! names are resolved. The clauses of a function are already grouped.

mod build;
mod decl;
mod expr;
mod module;
mod types;

pub use decl::*;
pub use expr::*;
pub use module::*;
pub use types::*;

use crate::{Span, Symbol};
use std::fmt;

/// A name where it is bound, or where it cannot be qualified. Operators have no parentheses: `+`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ident {
    pub symbol: Symbol,
    pub span: Span,
}

/// A use of a name. The list constructor `:` is an ordinary unqualified name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Name {
    pub qualifier: Qualifier,
    pub symbol: Symbol,
    pub span: Span,
}

/// Where a [`Name`] is looked up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Qualifier {
    /// `x`
    None,
    /// `Data.Map.x`
    Module(Symbol),
    /// Generated code only: among the exports of `Keen.Builtin`, whatever is in scope.
    Builtin,
    /// Generated code only: the data constructor to which the type checker gave this number.
    Constructor(u32),
    /// Likewise for a type constructor.
    Type(u32),
}

impl From<Ident> for Name {
    fn from(ident: Ident) -> Name {
        Name { qualifier: Qualifier::None, symbol: ident.symbol, span: ident.span }
    }
}

impl Name {
    /// An export of `Keen.Builtin` or of a module below it, whatever is in scope.
    pub fn builtin(name: &str, span: Span) -> Name {
        Name { qualifier: Qualifier::Builtin, symbol: Symbol::intern(name), span }
    }

    /// The name without its qualifier.
    pub fn ident(self) -> Ident {
        Ident { symbol: self.symbol, span: self.span }
    }
}

impl fmt::Display for Ident {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.symbol.fmt(f)
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.qualifier {
            Qualifier::Module(module) => write!(f, "{module}.{}", self.symbol),
            _ => self.symbol.fmt(f),
        }
    }
}
