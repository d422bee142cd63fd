//! Places strictness and absence on every binding and parameter, in one backward pass per function.
//!
//! This is backward demand analysis in the manner of Wadler and Hughes's projections. The law: if `x` is needed
//! by `e`, then `e` is ⊥ whenever `x` is, so `let x = r in e` may evaluate `r` first.
//!
//! Asking the abstract evaluator one question per variable would be quadratic. This pass is linear. It
//! finds first-order facts by itself, and takes the rest from the evaluator's summaries of callees.

mod lattice;
mod pass;
mod passing;

use keen_ir::{Program, Var};
use rustc_hash::{FxHashMap, FxHashSet};

pub use self::passing::Passing;
use crate::Param;

/// What a program certainly evaluates, and what it never uses.
#[derive(Default)]
pub struct Demands {
    strict: FxHashSet<Var>,
    passing: FxHashMap<Var, Passing>,
}

impl Demands {
    /// Analyses every global. `is_strict` is asked about the parameters that this pass cannot settle.
    pub fn analyse(program: &Program, is_strict: &mut dyn FnMut(Param) -> bool) -> Demands {
        pass::run(program, true, is_strict)
    }

    /// Only what each function's own code says: the parameters that it evaluates on every path, as a bang or a
    /// pattern does. Nothing is inferred through a call or a thunk.
    #[doc(hidden)]
    pub fn declared(program: &Program) -> Demands {
        pass::run(program, false, &mut |_| false)
    }

    /// Whether the thunk that a `let` binds to `var` is certainly evaluated, before any effect.
    pub fn is_strict(&self, var: Var) -> bool {
        self.strict.contains(&var)
    }

    /// How a parameter of a global function or join point can be passed.
    pub fn passing(&self, param: Var) -> &Passing {
        self.passing.get(&param).unwrap_or(&Passing::Lazy)
    }
}
