//! What Keen says about a program: dumps, facts, explanations, pages and measurements.
//!
//! Each report takes a [`Lowered`] program and gives text. Nothing here reads or writes a file, or knows the
//! command line.

// A part of the `keen` command, with no stable interface.
#![doc(hidden)]

pub mod analyze;
pub mod bench;
mod code;
pub mod dump;
mod explain;
mod figures;
mod html;
pub mod leaks;
mod listing;
mod optimised;
pub mod page;
pub mod profile;
mod select;
mod style;
mod thunks;

use std::rc::Rc;

use keen_ir::Program;
use keen_syntax::{SourceMap, ast};

/// A program as the front end gave it.
pub struct Lowered<'a> {
    pub program: Program<'a>,
    /// The text of the files that it came from.
    pub sources: SourceMap,
    /// The user's modules.
    pub modules: Vec<Rc<ast::Module>>,
    /// What messages call it.
    pub title: String,
    /// Whether its source is Haskell, and not the IR as text.
    pub is_haskell: bool,
}

impl<'a> Lowered<'a> {
    /// A copy to optimise. Haskell that has a `main` exports nothing, so the optimiser knows every caller.
    pub fn whole(&self) -> Program<'a> {
        let mut program = self.program.clone();
        if program.main.is_some() && self.is_haskell {
            program.exports.clear();
        }
        program
    }
}

/// Optimises a program as a build would.
pub type Optimiser<'o> = dyn Fn(&mut Program) -> anyhow::Result<()> + 'o;

/// A question that does not fit the program, which is a mistake in the call.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct BadQuestion(String);
