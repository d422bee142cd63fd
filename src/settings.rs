//! The environment variables that the compiler reads.

use std::io::IsTerminal;
use std::path::PathBuf;
use std::time::Instant;

use crate::failure::tell;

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

pub fn colour(stream: &impl IsTerminal) -> bool {
    let is_dumb = std::env::var_os("TERM").is_some_and(|name| name == "dumb");
    !is_on("NO_COLOR") && (is_on("CLICOLOR_FORCE") || stream.is_terminal() && !is_dumb)
}

/// Runs one phase, and reports its time if that was asked for.
pub fn timed<T>(phase: &str, work: impl FnOnce() -> T) -> T {
    let start = Instant::now();
    let result = work();
    report_time(phase, start);
    result
}

pub fn report_time(phase: &str, start: Instant) {
    if is_on("KEEN_TIMINGS") {
        tell(&format!("{phase:<24}{:>9.1} ms\n", start.elapsed().as_secs_f64() * 1000.0));
    }
}
