//! Faults in Keen itself, as opposed to mistakes in its input.

use std::backtrace::{Backtrace, BacktraceStatus};
use std::panic::{self, AssertUnwindSafe};
use std::sync::OnceLock;

use anyhow::Result;
use keen_ir::Program;

#[derive(Debug, thiserror::Error)]
#[error("{0}")]
struct Fault(String);

/// The first panic on any thread. Later ones only pass it on.
static FIRST_PANIC: OnceLock<String> = OnceLock::new();

pub fn is_fault(error: &anyhow::Error) -> bool {
    error.is::<Fault>()
        || error.is::<keen_optimizer::Error>()
        || matches!(error.downcast_ref(), Some(keen_codegen::Error::Internal(_)))
}

/// Keeps the message of a panic for [`catch`], instead of printing it.
pub fn silence_panics() {
    panic::set_hook(Box::new(|panic| {
        let mut text = panic.payload_as_str().unwrap_or("a panic").to_owned();
        text.extend(panic.location().map(|at| format!(" (at {}:{})", at.file(), at.line())));
        let trace = Backtrace::capture();
        text.extend((trace.status() == BacktraceStatus::Captured).then(|| format!("\n{trace}")));
        _ = FIRST_PANIC.set(text);
    }));
}

/// Turns a panic into a fault. Unwinding has by then removed any temporary files.
pub fn catch<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    panic::catch_unwind(AssertUnwindSafe(work))
        .unwrap_or_else(|_| Err(Fault(FIRST_PANIC.get().map_or("a panic", String::as_str).to_owned()).into()))
}

/// Checks the IR that `stage` left. Code for ill-formed IR could do anything.
pub fn verify(program: &Program, stage: &str) -> Result<()> {
    Ok(keen_ir::verify(program).map_err(|cause| Fault(format!("{stage} left ill-formed IR: {cause}")))?)
}

#[cfg(test)]
mod tests {
    use keen_ir::{Arena, Span};
    use target_lexicon::Triple;

    use super::*;
    use crate::cli::Optimisation;
    use crate::failure::describe;
    use crate::pipeline::{self, Thunks};

    #[test]
    fn a_panic_is_a_short_message_and_exit_code_70() {
        silence_panics();
        let outcome = catch::<()>(|| {
            std::thread::scope(|scope| _ = scope.spawn(|| panic!("no such variable")));
            Ok(())
        });
        _ = panic::take_hook();
        let (text, code) = describe(&outcome.unwrap_err());
        assert!(text.starts_with("internal error: no such variable (at src/fault.rs:"), "{text}");
        assert!(text.contains("a fault in Keen"), "{text}");
        assert_eq!(code, 70);
    }

    #[test]
    fn no_code_is_made_from_ill_formed_ir() {
        let arena = Arena::new();
        let text = "kir 1\nentry main\nmain :: World -> (# World, Bool #)\nmain w = (# w, False #)\n";
        let mut program = keen_ir::parse(&arena, "main.kir", text).unwrap();
        let unbound = program.new_var("lost", program.globals[0].rhs.ty, Span::NONE);
        program.globals[0].rhs = program.atom(unbound, Span::NONE);
        let unoptimised = Optimisation { level: 0, without: Vec::new() };
        let error = pipeline::compile(program, &unoptimised, &Triple::host(), Thunks::Uncounted).unwrap_err();
        let (text, code) = describe(&error);
        assert!(code == 70 && text.contains("left ill-formed IR") && text.contains("lost"), "{text}");
    }
}
