//! How a command fails: a message on standard error, and an exit code.

use std::fmt;
use std::io::Write;
use std::process::ExitCode;

use keen_syntax::{Diagnostic, SourceMap};

use crate::{fault, settings};

/// `EX_SOFTWARE` of `sysexits.h`.
const FAULT_CODE: u8 = 70;
const FAULT_ADVICE: &str = "\
This is a fault in Keen, not in your program. `-O0` may avoid it, and KEEN_VERIFY=1 may name the pass.
";

/// The failures that are not a plain message with exit code 1.
#[derive(Debug)]
pub enum Failure {
    /// Mistakes in the program, already rendered.
    Rejected(String),
    /// A mistake in the command line.
    Usage(String),
}

impl Failure {
    pub fn rejected(diagnostics: &[Diagnostic], sources: &SourceMap) -> anyhow::Error {
        Failure::Rejected(render(diagnostics, sources)).into()
    }

    pub fn usage(message: impl Into<String>) -> anyhow::Error {
        Failure::Usage(message.into()).into()
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (Failure::Rejected(text) | Failure::Usage(text)) = self;
        f.write_str(text)
    }
}

impl std::error::Error for Failure {}

pub fn render(diagnostics: &[Diagnostic], sources: &SourceMap) -> String {
    let colour = settings::colour(&std::io::stderr());
    diagnostics.iter().map(|diagnostic| diagnostic.render(sources, colour)).collect::<Vec<_>>().join("\n")
}

/// Writes to standard error. If that fails there is nowhere left to say so.
pub fn tell(text: &str) {
    let _ = std::io::stderr().write_all(text.as_bytes());
}

pub fn report(error: &anyhow::Error) -> ExitCode {
    let (text, code) = describe(error);
    tell(&text);
    ExitCode::from(code)
}

/// The message and the exit code.
pub fn describe(error: &anyhow::Error) -> (String, u8) {
    let plain = format!("error: {error:#}\n");
    match error.downcast_ref() {
        Some(Failure::Rejected(text)) => (text.clone(), 1),
        Some(Failure::Usage(_)) => (plain, 2),
        None if let Some(error) = error.downcast_ref::<keen_project::Error>() => {
            (error.render(settings::colour(&std::io::stderr())), 1)
        }
        None if error.is::<keen_reports::BadQuestion>() => (plain, 2),
        None if fault::is_fault(error) => (format!("internal error: {error:#}\n{FAULT_ADVICE}"), FAULT_CODE),
        None => (plain, 1),
    }
}
