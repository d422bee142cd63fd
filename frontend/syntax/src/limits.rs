//! Bounds on the input, far above what real programs need. `docs/limits.md` lists them.

use crate::{Diagnostic, Span};

/// Bytes in one source file, before and after CPP.
pub(crate) const FILE_SIZE: usize = 16 << 20;
/// Items in one list, block or chain of operators, over which later passes recurse.
pub(crate) const LENGTH: usize = 250_000;
/// Tokens in one source file, which bounds the chains that run through clauses or declarations.
pub(crate) const TOKENS: usize = 2_500_000;
/// Expressions, patterns and types inside each other.
pub(crate) const NESTING: usize = 10_000;
/// The size of the exponent in a literal such as `1e400`, whose exact value may be needed.
pub(crate) const EXPONENT: usize = 100_000;
/// Components of a tuple, as in GHC.
pub(crate) const TUPLE_SIZE: usize = 62;
/// CPP macros, conditions or included files inside each other.
pub(crate) const CPP_NESTING: usize = 200;

/// The refusal of input that has `what` beyond `limit`.
pub(crate) fn exceeded(span: Span, what: &str, limit: usize) -> Diagnostic {
    Diagnostic::error(span, format!("{what} exceeds the limit of {limit}"))
}
