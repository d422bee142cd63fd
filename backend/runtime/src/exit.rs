//! Every way in which a program ends.

use std::io::Write;
use std::sync::OnceLock;

use crate::settings::show_size;
use crate::start::flush;
use crate::state::{STACK, settings};
use crate::stats;

/// The program's name, which starts each message.
pub(crate) static NAME: OnceLock<String> = OnceLock::new();

const FAILURE: i32 = 1;
const OUT_OF_STACK: i32 = 2;
const OUT_OF_HEAP: i32 = 3;
const INTERNAL_ERROR: i32 = 70;

pub(crate) fn complain(message: &str) {
    // There may be no memory to format it in, and there is nowhere left to report a failure to.
    let _ = writeln!(std::io::stderr(), "{}: {message}", NAME.get().map_or("program", String::as_str));
}

pub(crate) fn refuse_to_start(message: &str) -> ! {
    complain(message);
    std::process::exit(FAILURE)
}

/// Ends a program whose handles are flushed.
pub(crate) fn leave(code: i32) -> ! {
    stats::write();
    // SAFETY: nothing is left to tidy.
    unsafe { libc::_exit(code) }
}

fn fail(code: i32, message: &str) -> ! {
    flush(code);
    complain(message);
    leave(code)
}

/// The main action has returned or thrown.
pub(crate) extern "C" fn finish(threw: usize) -> ! {
    if threw != 0 {
        fail(FAILURE, "uncaught exception");
    }
    leave(flush(0))
}

pub(crate) fn stack_overflow() -> ! {
    // SAFETY: only the size is read, which never changes.
    let size = show_size(unsafe { STACK.get() }.size());
    fail(
        OUT_OF_STACK,
        &format!("stack overflow: the stack reached its limit of {size}; KEEN_MAX_STACK sets it"),
    )
}

pub(crate) fn heap_limit_reached() -> ! {
    let size = show_size(settings().max_heap);
    fail(
        OUT_OF_HEAP,
        &format!("heap exhausted: the live data passed its limit of {size}; KEEN_MAX_HEAP sets it"),
    )
}

pub(crate) fn out_of_memory() -> ! {
    fail(OUT_OF_HEAP, "heap exhausted: the operating system gives no more memory")
}

pub(crate) fn internal_error(message: &str) -> ! {
    fail(INTERNAL_ERROR, &format!("internal error: {message}"))
}

/// A thunk under evaluation was needed again.
#[unsafe(no_mangle)]
extern "C" fn keen_loop() -> ! {
    fail(FAILURE, "<<loop>>")
}

#[unsafe(no_mangle)]
extern "C" fn keen_unreachable() -> ! {
    internal_error("reached code that was marked unreachable")
}
