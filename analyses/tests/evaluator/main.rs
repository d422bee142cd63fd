//! The abstract evaluator with its built-in interpretations.

mod effort;
mod facts;
mod right_values;
mod soundness;

use keen_analyses::Param;
use keen_ir::{Arena, Program, Var};

const LIBRARY: &str = include_str!("library.kir");

/// The library with further definitions.
fn parse<'a>(arena: &'a Arena, more: &str) -> Program<'a> {
    keen_ir::parse(arena, "test.kir", &format!("{LIBRARY}\n{more}")).unwrap_or_else(|error| panic!("{error}"))
}

fn global(program: &Program, name: &str) -> Var {
    let mut globals = program.globals.iter().map(|global| global.var);
    globals.find(|&var| program.var(var).name == name).unwrap_or_else(|| panic!("there is no `{name}`"))
}

/// A parameter in a call with one argument for each arrow.
fn param(program: &Program, name: &str, index: usize) -> Param {
    let function = global(program, name);
    Param { function, arity: program.types.uncurried(program.type_of(function)).0.len(), index }
}
