//! What each command does.

mod analyze;
mod dump;
mod eval;
mod run;

use std::path::Path;
use std::process::ExitCode;

use anyhow::Result;
use clap::CommandFactory;
use keen_ir::Arena;
use target_lexicon::Triple;

use crate::cli::{Build, Cli, Command, Opt, Runtime};
use crate::input;
use crate::pipeline::{self, Thunks};
use crate::{bench, output, profile};

pub fn execute(command: Command) -> Result<ExitCode> {
    match command {
        Command::Run(options) => return run::run(&options),
        Command::Eval(options) => return eval::eval(&options),
        Command::Profile(options) => return profile::profile(&options),
        Command::Build(options) => build(&options)?,
        Command::Check(input) => input::check(&input)?,
        Command::Dump(options) => dump::dump(&options)?,
        Command::Analyze(options) => analyze::analyze(&options)?,
        Command::Opt(options) => opt(&options)?,
        Command::Bench(options) => bench::bench(&options)?,
        Command::Runtime(Runtime::Add { triple }) => add_runtime(&triple)?,
        Command::Completions { shell } => completions(shell)?,
    }
    Ok(ExitCode::SUCCESS)
}

/// The name by which a program knows itself when Keen runs it.
pub fn program_name(file: &Path) -> &std::ffi::OsStr {
    file.file_stem().unwrap_or(file.as_os_str())
}

fn build(options: &Build) -> Result<()> {
    let file = &options.input.file;
    let path = options.output.clone().unwrap_or_else(|| file.with_extension(""));
    output::check(&path, file)?;
    output::replace(&path, |draft| {
        pipeline::build(
            &options.input,
            &options.optimisation,
            &options.target.triple(),
            Thunks::Uncounted,
            draft,
        )
    })
}

fn opt(options: &Opt) -> Result<()> {
    if let Some(path) = &options.output {
        output::check(path, &options.input.file)?;
    }
    let arena = Arena::new();
    let mut program = input::load_whole(&arena, &options.input)?;
    pipeline::optimise(&mut program, &options.optimisation)?;
    let text = keen_ir::print(&program);
    options.output.as_ref().map_or_else(|| output::print(&text), |path| output::write(path, &text))
}

fn add_runtime(target: &Triple) -> Result<()> {
    output::print(&match keen_codegen::add_runtime(target)? {
        Some(path) => format!("the runtime for {target} is {}\n", path.display()),
        None => format!("the runtime for {target} is built in\n"),
    })
}

fn completions(shell: clap_complete::Shell) -> Result<()> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "keen", &mut script);
    output::print(&String::from_utf8_lossy(&script))
}
