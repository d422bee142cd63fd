//! The environment variables that the compiler reads.

use std::io::IsTerminal;
use std::path::PathBuf;
use std::time::Instant;

use crate::failure::tell;
use crate::progress;

fn is_on(name: &str) -> bool {
    std::env::var_os(name).is_some_and(|value| !value.is_empty() && value != "0")
}

fn path_in(name: &str) -> Option<PathBuf> {
    std::env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from)
}

/// Whether to check the IR after every pass.
pub fn verify() -> bool {
    is_on("KEEN_VERIFY")
}

/// Where to write the IR after each pass of the optimiser.
pub fn pass_directory() -> Option<PathBuf> {
    path_in("KEEN_DUMP_PASSES")
}

/// The file to which each optimised build appends how often every rewrite fired.
pub fn rewrite_counts() -> Option<PathBuf> {
    path_in("KEEN_COUNT_REWRITES")
}

/// Whether `keen run` builds even what it has in its cache.
pub fn must_build() -> bool {
    is_on("KEEN_NO_CACHE") || verify() || pass_directory().is_some() || rewrite_counts().is_some()
}

pub fn timings() -> bool {
    is_on("KEEN_TIMINGS")
}

pub fn is_dumb_terminal() -> bool {
    std::env::var_os("TERM").is_some_and(|name| name == "dumb")
}

pub fn colour(stream: &impl IsTerminal) -> bool {
    !is_on("NO_COLOR") && (is_on("CLICOLOR_FORCE") || stream.is_terminal() && !is_dumb_terminal())
}

/// Runs one phase. It shows its name if it takes long, and its time if that was asked for.
pub fn timed<T>(phase: &str, work: impl FnOnce() -> T) -> T {
    let start = Instant::now();
    let result = progress::showing(phase, work);
    report_time(phase, start);
    result
}

pub fn report_time(phase: &str, start: Instant) {
    if timings() {
        tell(&format!("{phase:<24}{:>9.1} ms\n", start.elapsed().as_secs_f64() * 1000.0));
    }
}
