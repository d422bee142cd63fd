//! `keen run`.

use std::fs::File;
use std::os::fd::AsRawFd;
use std::os::unix::process::CommandExt;
use std::process::{Command, ExitCode};

use anyhow::{Context, Result};
use target_lexicon::Triple;

use super::program_name;
use crate::cli::Run;
use crate::output;
use crate::pipeline::{self, Thunks};

/// This process becomes the program, so signals and the exit status need no passing on. The executable is
/// deleted first and run through its open file, so nothing is left behind however the program ends.
pub fn run(options: &Run) -> Result<ExitCode> {
    let scratch = output::scratch_directory()?;
    let path = scratch.path().join("program");
    pipeline::build(&options.input, &options.optimisation, &Triple::host(), Thunks::Uncounted, &path)?;
    let executable = File::open(&path).context("cannot open the program that was built")?;
    drop(scratch);
    let error = Command::new(format!("/proc/self/fd/{}", executable.as_raw_fd()))
        .arg0(program_name(&options.input.file))
        .args(&options.arguments)
        .exec();
    Err(error)
        .context("cannot run the program; if programs may not run from the temporary directory, set TMPDIR")
}
