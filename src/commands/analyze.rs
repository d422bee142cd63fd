//! `keen analyze`.

use anyhow::Result;
use keen_analyses::Facts;
use keen_ir::{Arena, Program, Var};

use crate::analyze::{self, binding_times, json, shapes, text};
use crate::cli::Analyze;
use crate::explain::{Sections, Study};
use crate::input::{self, Purpose};
use crate::settings::timed;
use crate::{output, page, select};

pub fn analyze(options: &Analyze) -> Result<()> {
    if let Some(path) = &options.html {
        output::check(path, &options.input.file)?;
        page::write(path, &options.input, &options.optimisation, None)?;
        if !options.json && options.function.is_none() && options.binding_times.is_none() {
            return Ok(());
        }
    }
    let arena = Arena::new();
    let loaded = input::load(&arena, &options.input, Purpose::Inspect)?;
    let program = &loaded.program;
    if let Some(setting) = &options.binding_times {
        return binding_times::print(program, setting, options);
    }
    let chosen = chosen(program, options)?;
    let mut facts = Facts::new(program).thorough();
    let is_chosen = |var| chosen.as_ref().is_none_or(|chosen| chosen.contains(&var));
    let functions = timed("analyse", || analyze::functions(program, &mut facts, is_chosen));
    // Explanations take a run of the optimiser, which the plain facts do without.
    let study = (!options.json || chosen.is_some())
        .then(|| Study::new(&arena, &loaded, &options.input, &options.optimisation))
        .transpose()?;
    let listed: Vec<Var> = functions.iter().map(|function| function.var).collect();
    let why = study.as_ref().map(|study| Sections::new(study, chosen.as_ref().map(|_| &*listed)));
    let shapes = timed("find shapes", || shapes::Report::new(program, &functions, chosen.is_none()))?;
    if options.json {
        let mut report = json::report(&functions, |function, members| {
            shapes.add_json(function, members);
            why.iter().for_each(|why| why.json(function.var, members));
        });
        shapes.add_json_after(&mut report);
        return output::print(&format!("{report:#}\n"));
    }
    let report = text::report(&functions, |function| {
        shapes.text(function) + &why.iter().map(|why| why.text(function.var)).collect::<String>()
    });
    output::print(&(report + &shapes.text_after() + &why.iter().map(Sections::warnings).collect::<String>()))
}

/// The globals that `--function` names, if it is given.
fn chosen(program: &Program, options: &Analyze) -> Result<Option<Vec<Var>>> {
    let own =
        program.globals.iter().map(|global| global.var).filter(|&var| program.is_own(program.var(var).span));
    let own: Vec<Var> = own.collect();
    options
        .function
        .as_ref()
        .map(|wanted| select::named(program, &own, wanted, &options.input.file))
        .transpose()
}
