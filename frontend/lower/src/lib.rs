//! Lowers checked Haskell to Keen's IR.

use keen_ir::{Arena, Program};
use keen_syntax::{Diagnostic, SourceMap, Span};

/// What a lowered program starts from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Roots {
    /// Only what `main` reaches.
    Main,
    /// Every top-level binding of the user's modules as an export, and `main` if there is one.
    AllBindings,
}

/// Lowers what `roots` reach.
pub fn lower<'a>(
    _checked: &mut keen_typecheck::Program,
    _sources: &SourceMap,
    _roots: Roots,
    _arena: &'a Arena,
) -> Result<Program<'a>, Vec<Diagnostic>> {
    Err(vec![Diagnostic::error(Span::NONE, "this build cannot lower Haskell")])
}
