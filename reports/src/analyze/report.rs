//! Puts the parts of the report together.

use anyhow::Result;
use keen_analyses::Facts;
use keen_ir::Var;

use super::{binding_times, json, shapes, text};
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
    // Explanations take a run of the optimiser, which the plain facts do without.
    let study = (!request.json || chosen.is_some()).then(|| Study::new(lowered, optimise)).transpose()?;
    let listed: Vec<Var> = functions.iter().map(|function| function.var).collect();
    let why =
        study.as_ref().map(|study| Sections::new(study, chosen.as_ref().map(|_| &*listed), request.colour));
    let shapes = shapes::Report::new(program, &functions, chosen.is_none())?;
    if request.json {
        let mut report = json::report(&functions, |function, members| {
            shapes.add_json(function, members);
            why.iter().for_each(|why| why.json(function.var, members));
        });
        shapes.add_json_after(&mut report);
        return Ok(format!("{report:#}\n"));
    }
    let report = text::report(&functions, request.colour, |function| {
        shapes.text(function) + &why.iter().map(|why| why.text(function.var)).collect::<String>()
    });
    Ok(report + &shapes.text_after() + &why.iter().map(Sections::warnings).collect::<String>())
}

/// The user's globals that go by this name.
fn named(Lowered { program, title, .. }: &Lowered, wanted: &str) -> Result<Vec<Var>> {
    let own =
        program.globals.iter().map(|global| global.var).filter(|&var| program.is_own(program.var(var).span));
    select::named(program, &own.collect::<Vec<_>>(), wanted, title)
}
