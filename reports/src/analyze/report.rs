//! Puts the parts of the report together.

use anyhow::Result;
use keen_analyses::Facts;
use keen_ir::Var;

use super::{ShapeDomain, binding_times, json, shapes, text};
use crate::explain::{Sections, Study};
use crate::{Lowered, Optimiser, select};

/// What `keen analyze` was asked for.
pub struct Request<'r> {
    pub json: bool,
    pub colour: bool,
    /// The only function to report on.
    pub function: Option<&'r str>,
    /// As `NAME=S,D,...`.
    pub binding_times: Option<&'r str>,
    pub shapes: ShapeDomain,
    /// Whether to warn also of what is unlikely to grow large.
    pub all_leaks: bool,
}

pub fn report(lowered: &Lowered, request: &Request, optimise: &Optimiser) -> Result<String> {
    if let Some(setting) = request.binding_times {
        return binding_times::report(lowered, setting, request.json);
    }
    let program = &lowered.program;
    let chosen = request.function.map(|wanted| named(lowered, wanted)).transpose()?;
    let mut facts = Facts::new(program).thorough();
    let is_chosen = |var| chosen.as_ref().is_none_or(|chosen| chosen.contains(&var));
    let functions = super::functions(program, &mut facts, is_chosen);
    let (study, listed) =
        (Study::new(lowered, optimise)?, Vec::from_iter(functions.iter().map(|each| each.var)));
    let why = Sections::new(&study, chosen.as_ref().map(|_| &*listed), request.all_leaks, request.colour);
    let shapes = shapes::Report::new(program, &functions, chosen.is_none(), request.shapes)?;
    if request.json {
        let mut report = json::report(&functions, |function, members| {
            shapes.add_json(function, members);
            why.json(function.var, members);
        });
        shapes.add_json_after(&mut report);
        why.add_json_after(&mut report);
        return Ok(format!("{report:#}\n"));
    }
    let report =
        text::report(&functions, request.colour, |function| shapes.text(function) + &why.text(function.var));
    Ok(report + &shapes.text_after() + &why.warnings())
}

/// The user's globals that go by this name.
fn named(Lowered { program, title, .. }: &Lowered, wanted: &str) -> Result<Vec<Var>> {
    let own =
        program.globals.iter().map(|global| global.var).filter(|&var| program.is_own(program.var(var).span));
    select::named(program, &own.collect::<Vec<_>>(), wanted, title)
}
