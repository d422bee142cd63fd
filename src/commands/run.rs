//! `keen run`.

use std::fs::File;
use std::os::fd::AsRawFd;
use std::os::unix::process::CommandExt;
use std::process::{Command, ExitCode};

use anyhow::{Context, Result};
use target_lexicon::Triple;

use crate::cli::Run;
use crate::output;
use crate::pipeline::{self, Thunks};
use crate::run_cache::Entry;
use crate::settings::timed;
use crate::subject::{Purpose, Subject};

/// This process becomes the program, so signals and the exit status need no passing on. The executable is run through
/// its open file: a temporary one is deleted first, and one in the cache may be replaced at any time.
pub fn run(options: &Run) -> Result<ExitCode> {
    let open = || Subject::open(&options.input, Purpose::Run, &Triple::host());
    let exec = |executable: File, name| {
        Command::new(format!("/proc/self/fd/{}", executable.as_raw_fd()))
            .arg0(name)
            .args(&options.arguments)
            .exec()
    };
    let entry = Entry::of(options);
    if let Some(entry) = &entry {
        let mut subject = open()?;
        // This returns only if programs may not run from the cache, and then the usual way may still work.
        _ = timed("look in the cache", || entry.find(&mut subject))
            .map(|executable| exec(executable, subject.name));
    }
    let (mut subject, scratch) = (open()?, output::scratch_directory()?);
    let path = scratch.path().join("program");
    let object =
        pipeline::build(&mut subject, &options.optimisation, &Triple::host(), Thunks::Uncounted, &path)?;
    entry.and_then(|entry| entry.store(&mut subject, &object, &path));
    let executable = File::open(&path).context("cannot open the program that was built")?;
    drop(scratch);
    Err(exec(executable, subject.name))
        .context("cannot run the program; if programs may not run from the temporary directory, set TMPDIR")
}
