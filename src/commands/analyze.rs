//! `keen analyze`.

use anyhow::{Result, bail};
use keen_analyses::Facts;
use keen_ir::{Arena, Program, Var};

use crate::analyze::{self, Function, json, text};
use crate::cli::Analyze;
use crate::input::{self, Purpose};
use crate::output;
use crate::settings::timed;

pub fn analyze(options: &Analyze) -> Result<()> {
    let arena = Arena::new();
    let loaded = input::load(&arena, &options.input, Purpose::Inspect)?;
    let program = &loaded.program;
    let mut facts = Facts::new(program);
    let functions = timed("analyse", || chosen(program, &mut facts, options))?;
    if options.json {
        let report = json::report(&functions, |_function, _members| {});
        return output::print(&format!("{report:#}\n"));
    }
    output::print(&text::report(&functions, |_function| String::new()))
}

/// Every function, or the one that `--function` names.
fn chosen(program: &Program, facts: &mut Facts, options: &Analyze) -> Result<Vec<Function>> {
    let Some(wanted) = &options.function else { return Ok(analyze::functions(program, facts, |_| true)) };
    let wanted = wanted.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(wanted);
    let source = |var| program.location(program.var(var).span).map(|place| program.source(place.source));
    let is_named = |var: Var| {
        let unqualified =
            source(var).and_then(|source| wanted.strip_prefix(source.module)?.strip_prefix('.'));
        [Some(wanted), unqualified].contains(&Some(program.var(var).name))
    };
    let functions = analyze::functions(program, facts, is_named);
    if functions.is_empty() {
        let own =
            program.globals.iter().filter(|global| source(global.var).is_some_and(|source| !source.library));
        let meant = keen_syntax::closest(wanted, own.map(|global| program.var(global.var).name));
        let hint = meant.map_or(String::new(), |name| format!("; did you mean `{name}`?"));
        bail!("`{}` has no top-level function `{wanted}`{hint}", options.input.file.display());
    }
    Ok(functions)
}
