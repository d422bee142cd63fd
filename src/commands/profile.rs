//! `keen profile`.

use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Command, ExitCode};

use anyhow::{Context, Result};
use keen_ir::Arena;
use keen_reports::page::Measured;
use keen_reports::profile;
use target_lexicon::Triple;

use super::analyze;
use crate::cli::{Profile, Run};
use crate::input::{self, Purpose};
use crate::output;
use crate::pipeline::{self, Thunks};
use crate::subject::Subject;

/// Builds the program so that it counts its thunks, and runs it.
pub fn profile(options: &Profile) -> Result<ExitCode> {
    let Run { input, optimisation, arguments } = &options.run;
    options.html.iter().try_for_each(|path| output::check(path, &input.file))?;
    let arena = Arena::new();
    let mut subject = Subject::open(input, Purpose::Run, &Triple::host())?;
    let lowered = input::lower(&arena, &mut subject)?;
    let object = pipeline::compile(lowered.program, optimisation, &Triple::host(), Thunks::Counted)?;
    let scratch = output::scratch_directory()?;
    let [executable, statistics] = ["program", "statistics"].map(|name| scratch.path().join(name));
    pipeline::link(&object, &subject, &executable)?;
    let status = Command::new(executable)
        .arg0(&subject.name)
        .args(arguments)
        .env("KEEN_STATS", &statistics)
        .status()
        .context("cannot run the program")?;
    let statistics = std::fs::read(statistics).ok().and_then(|bytes| serde_json::from_slice(&bytes).ok());
    let counts = statistics
        .and_then(|statistics| profile::read(&statistics))
        .with_context(|| format!("the program left no profile ({status})"))?;
    output::print(&format!("\n{}", profile::report(&counts, &lowered.sources, options.top)))?;
    if let Some(path) = &options.html {
        let whole = input::load(&arena, input, Purpose::Inspect)?;
        analyze::write_page(path, &whole, optimisation, Measured::Thunks(&counts))?;
    }
    Ok(ExitCode::from(status.code().or(status.signal().map(|signal| 128 + signal)).unwrap_or(1) as u8))
}
