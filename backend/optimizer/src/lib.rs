//! The IR-to-IR optimiser of the Keen compiler.
//!
//! [`optimize`] keeps a program's output, exit code, termination and order of effects. Where pure code
//! could raise several exceptions, it may change which. The passes recurse on expressions, so give
//! them a large stack for large programs.

mod absence;
mod arity;
mod eager;
mod fields;
mod hoist;
mod inspect;
mod left_strict;
mod lift;
mod localise;
mod loops;
mod occurrence;
mod partial;
mod pipeline;
mod results;
mod shape;
mod simplify;
mod sink;
mod speculate;
mod table;
mod transient;
mod workers;

use std::fmt;

use keen_ir::{Program, VerifyError};

/// What the optimiser uses. The default is everything but the verifier.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// Evaluate strict bindings and arguments without thunks, and unbox them.
    pub strictness: bool,
    /// Build lists with evaluated heads where every consumer is head-strict.
    pub head_strictness: bool,
    /// Specialise functions to their static arguments.
    pub binding_time: bool,
    /// Remove alternatives that the shapes of values rule out.
    pub shape: bool,
    /// Test at run time whether a cheap thunk can be skipped. This uses no analysis.
    pub speculation: bool,
    /// Run the verifier after every pass.
    pub verify: bool,
}

impl Default for Options {
    fn default() -> Self {
        Options {
            strictness: true,
            head_strictness: true,
            binding_time: true,
            shape: true,
            speculation: true,
            verify: false,
        }
    }
}

/// A pass left ill-formed IR: a fault in the optimiser, found because [`Options::verify`] was set.
#[derive(Debug)]
pub struct Error {
    pass: &'static str,
    cause: VerifyError,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "the pass `{}` left ill-formed IR: {}", self.pass, self.cause)
    }
}

impl std::error::Error for Error {}

/// Optimises a well-formed program in place. `main` and the exports keep their variables and types.
pub fn optimize(program: &mut Program, options: &Options) -> Result<(), Error> {
    optimize_with(program, options, &mut |_, _| {})
}

/// Like [`optimize`], and calls `observe` after each pass with that pass's name. The names are for
/// people, and may change.
#[doc(hidden)]
pub fn optimize_with(
    program: &mut Program,
    options: &Options,
    observe: &mut dyn FnMut(&'static str, &Program),
) -> Result<(), Error> {
    pipeline::Pipeline { program, options, observe }.run()
}

/// Inlines and specialises functions, and uses no analysis. Keen's report of shapes starts from this form.
#[doc(hidden)]
pub fn simplify(program: &mut Program) -> Result<(), Error> {
    let options =
        Options { strictness: false, head_strictness: false, binding_time: false, ..Options::default() };
    pipeline::Pipeline { program, options: &options, observe: &mut |_, _| {} }.specialise()
}

#[cfg(doctest)]
#[doc = include_str!("../../../docs/plugin.md")]
struct PluginGuide;
