//! `keen analyze`.

use std::path::Path;

use anyhow::Result;
use keen_ir::Arena;
use keen_reports::analyze::{self, Request};
use keen_reports::page::Measured;
use keen_reports::{Lowered, page};

use crate::cli::{Analyze, Optimisation};
use crate::input::{self, Purpose};
use crate::settings::{self, timed};
use crate::{output, pipeline};

pub fn analyze(options: &Analyze) -> Result<()> {
    options.html.iter().try_for_each(|path| output::check(path, &options.input.file))?;
    let arena = Arena::new();
    let lowered = input::load(&arena, &options.input, Purpose::Inspect)?;
    if let Some(path) = &options.html {
        write_page(path, &lowered, &options.optimisation, Measured::Nothing)?;
        if !options.json && options.function.is_none() && options.binding_times.is_none() {
            return Ok(());
        }
    }
    let request = Request {
        json: options.json,
        colour: settings::colour(&std::io::stdout()),
        function: options.function.as_deref(),
        binding_times: options.binding_times.as_deref(),
        shapes: options.shapes,
        all_leaks: options.all_leaks,
    };
    let optimiser = pipeline::optimiser(&options.optimisation);
    output::print(&timed("report", || analyze::report(&lowered, &request, &optimiser))?)
}

pub fn write_page(
    path: &Path,
    lowered: &Lowered,
    optimisation: &Optimisation,
    measured: Measured,
) -> Result<()> {
    output::write(path, &page::report(lowered, &pipeline::optimiser(optimisation), measured)?)
}
