//! What each command does.

mod analyze;
mod dump;
mod eval;
mod opt;
mod profile;
mod run;

use std::path::Path;
use std::process::ExitCode;

use anyhow::Result;
use clap::CommandFactory;
use keen_ir::Arena;
use target_lexicon::Triple;

pub use self::analyze::write_page;
use crate::cli::{Build, Cli, Command, Runtime};
use crate::failure::tell;
use crate::input::{self, Purpose};
use crate::pipeline::{self, Thunks};
use crate::subject::Subject;
use crate::{bench, leaks, output};

pub fn execute(command: Command) -> Result<ExitCode> {
    match command {
        Command::Run(options) => return run::run(&options),
        Command::Eval(options) => return eval::eval(&options),
        Command::Profile(options) => return profile::profile(&options),
        Command::Leaks(options) => return leaks::leaks(&options),
        Command::Build(options) => build(&options)?,
        Command::Check(input) => input::check(&input)?,
        Command::Dump(options) => dump::dump(&options)?,
        Command::Analyze(options) => analyze::analyze(&options)?,
        Command::Opt(options) => opt::opt(&options)?,
        Command::Bench(options) => bench::bench(&options)?,
        Command::Runtime(Runtime::Add { triple }) => add_runtime(&triple)?,
        Command::Completions { shell } => completions(shell)?,
    }
    Ok(ExitCode::SUCCESS)
}

fn build(options: &Build) -> Result<()> {
    let target = options.target.triple();
    let mut subject = Subject::open(&options.input, Purpose::Run, &target)?;
    let path = options.output.clone().unwrap_or_else(|| subject.executable.clone());
    output::check(&path, &options.input.file)?;
    let arena = Arena::new();
    let program = input::lower(&arena, &mut subject)?.program;
    let mut codegen = pipeline::codegen_options(&target, Thunks::Uncounted);
    if options.debug {
        codegen.debug_folder = Some(std::env::current_dir()?.to_string_lossy().into_owned());
    }
    let object = pipeline::compile_with(program, &options.optimisation, &codegen)?;
    let scratch = output::scratch_directory()?;
    let linked = scratch.path().join("program");
    pipeline::link(&object, &subject, &linked)?;
    output::install(&linked, &path)?;
    // A project's executable has a name that the command does not show.
    if subject.is_component && options.output.is_none() {
        tell(&format!("built {}\n", Path::new(".").join(path).display()));
    }
    Ok(())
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
