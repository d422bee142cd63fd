//! Lowers checked Haskell to Keen's IR.
//!
//! Each binding that the roots reach is copied once for each type it is used at, and class methods are
//! resolved in the copy, so ordinary code has no dictionaries. Where a type is not known (existentials,
//! higher-rank types, polymorphic recursion, or past a budget) a *skolem* stands for it. A skolem lowers
//! to `Opaque`, and the constraints on it become dictionaries.
//!
//! Every type has the same layout however much of it is known. So wherever a value's type differs from
//! the one that its consumer expects, a cast settles the difference.

// A part of the `keen` command, with no stable interface.
#![doc(hidden)]

mod apply;
mod bindings;
mod block;
mod classes;
mod expr;
mod foreign;
mod instances;
mod literal;
mod lowerer;
mod matching;
mod primitive;
mod provenance;
mod roots;
mod spans;
mod tuples;
mod types;

use keen_ir::{Arena, Program};
use keen_syntax::{Diagnostic, SourceMap};

use crate::lowerer::{Lowerer, Shelf};
pub use crate::provenance::NOTATION;

/// What a lowered program starts from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Roots {
    /// Only what `main` reaches.
    Main,
    /// Every top-level binding of the user's modules as an export, and `main` if there is one.
    ///
    /// A polymorphic binding is exported at its simplest instance; its other instances are the globals
    /// with the same name and span. Constraints that no known type satisfies become leading parameters.
    AllBindings,
}

/// Lowers what `roots` reach. Library code is checked as it is reached, which is why `checked` changes.
pub fn lower<'a>(
    checked: &mut keen_typecheck::Program,
    sources: &SourceMap,
    roots: Roots,
    arena: &'a Arena,
) -> Result<Program<'a>, Vec<Diagnostic>> {
    let mut program = Program::new(arena);
    let shelf = Shelf::default();
    let mut lowerer = Lowerer::new(checked, sources, &program, &shelf);
    let exports = if roots == Roots::AllBindings { lowerer.exports() } else { Vec::new() };
    let main = lowerer.entry_point();
    program.globals = lowerer.finish()?;
    program.exports = exports;
    program.main = main;
    Ok(program)
}
