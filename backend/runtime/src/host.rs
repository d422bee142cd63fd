//! The door to the outside world, which a signal must not find half open.

use std::sync::atomic::{AtomicBool, AtomicI32, Ordering, compiler_fence};

use keen_system::System;

use crate::global::Global;

pub(crate) static SYSTEM: Global<System> = Global::unset();
/// Set while the handles are in use, when a signal handler must leave them alone.
static POSTPONING: AtomicBool = AtomicBool::new(false);
/// The signal that is to end the program, or 0.
static RECEIVED: AtomicI32 = AtomicI32::new(0);

#[inline(always)]
fn postpone_signals() {
    POSTPONING.store(true, Ordering::Relaxed);
    compiler_fence(Ordering::SeqCst);
}

/// Uses the system. A signal that comes meanwhile takes effect afterwards.
///
/// # Safety
/// Start-up is over, and `serve` does not come here again.
#[inline(always)]
pub(crate) unsafe fn with_system<T>(serve: impl FnOnce(&mut System) -> T) -> T {
    postpone_signals();
    // SAFETY: the caller and the flag make the reference sole.
    let result = serve(unsafe { SYSTEM.get() });
    POSTPONING.store(false, Ordering::Release);
    compiler_fence(Ordering::SeqCst);
    if RECEIVED.load(Ordering::Relaxed) != 0 {
        flush(1);
        end_by_signal();
    }
    result
}

/// Flushes every handle of a program that is ending, and gives the exit code to use in place of `code`.
#[cold]
pub(crate) fn flush(code: i32) -> i32 {
    postpone_signals();
    // SAFETY: start-up sets it before anything can fail. A service that is running will never go on.
    unsafe { SYSTEM.get().finish(code) }
}

/// Ends the program for `signal`, now or once the service that is running returns.
pub(crate) fn receive(signal: i32) {
    RECEIVED.store(signal, Ordering::Relaxed);
    if !POSTPONING.load(Ordering::Acquire) {
        flush(1);
        end_by_signal();
    }
}

/// Ends the program as the signal that it received would have done.
pub(crate) fn end_by_signal() -> ! {
    let signal = RECEIVED.load(Ordering::Relaxed);
    keen_system::restore_terminal();
    // SAFETY: these end the process.
    unsafe {
        libc::signal(signal, libc::SIG_DFL);
        libc::raise(signal);
        // Process 1 ignores a signal that it does not handle, so it exits with the code that a shell shows.
        libc::_exit(128 + signal)
    }
}
