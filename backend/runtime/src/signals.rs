//! Signals. Each that is handled ends the program, once its output has been written.

use std::ffi::{c_int, c_void};
use std::ptr::null_mut;
use std::sync::atomic::{AtomicBool, AtomicI32, Ordering, compiler_fence};

use crate::exit;
use crate::memory::Region;
use crate::start::flush;
use crate::state::STACK;

/// Set while the handles are in use, when a handler must leave them alone.
static POSTPONING: AtomicBool = AtomicBool::new(false);
/// The signal that is to end the program, or 0.
static RECEIVED: AtomicI32 = AtomicI32::new(0);
/// A full pipe may never take the last of the output.
const SECONDS_TO_FLUSH: u32 = 1;

pub(crate) unsafe fn install() {
    unsafe {
        // A failed write is reported by its result instead.
        libc::signal(libc::SIGPIPE, libc::SIG_IGN);
        libc::signal(libc::SIGXFSZ, libc::SIG_IGN);
        let Some(spare) = Region::new(1) else { return };
        let spare = libc::stack_t { ss_sp: spare.start as _, ss_flags: 0, ss_size: spare.size() };
        libc::sigaltstack(&spare, null_mut());
        let mut action: libc::sigaction = std::mem::zeroed();
        action.sa_sigaction = on_signal as *const () as usize;
        // Without `SA_RESTART`, a service that is waiting for input returns.
        action.sa_flags = libc::SA_SIGINFO | libc::SA_ONSTACK | libc::SA_RESETHAND | libc::SA_NODEFER;
        for signal in [libc::SIGSEGV, libc::SIGINT, libc::SIGTERM] {
            let mut before: libc::sigaction = std::mem::zeroed();
            libc::sigaction(signal, &action, &mut before);
            if before.sa_sigaction == libc::SIG_IGN && signal != libc::SIGSEGV {
                libc::signal(signal, libc::SIG_IGN);
            }
        }
    }
}

/// Until [`resume`], a signal is only noted.
#[inline(always)]
pub(crate) fn postpone() {
    POSTPONING.store(true, Ordering::Relaxed);
    compiler_fence(Ordering::SeqCst);
}

#[inline(always)]
pub(crate) fn resume() {
    POSTPONING.store(false, Ordering::Release);
    compiler_fence(Ordering::SeqCst);
    if RECEIVED.load(Ordering::Relaxed) != 0 {
        flush_and_end();
    }
}

/// After a fault, returning is enough to end the program: the fault comes again, and has no handler then.
unsafe extern "C" fn on_signal(signal: c_int, info: *mut libc::siginfo_t, _context: *mut c_void) {
    unsafe {
        if signal == libc::SIGSEGV && STACK.get().guards((*info).si_addr() as usize) {
            exit::stack_overflow();
        }
        RECEIVED.store(signal, Ordering::Relaxed);
        libc::signal(libc::SIGALRM, end as *const () as usize);
        libc::alarm(SECONDS_TO_FLUSH);
    }
    if !POSTPONING.load(Ordering::Acquire) {
        flush_and_end();
    }
}

#[cold]
fn flush_and_end() {
    flush(1);
    end(0);
}

extern "C" fn end(_alarm: c_int) {
    // SAFETY: the signal's handler has been reset, so this ends the process.
    unsafe { libc::raise(RECEIVED.load(Ordering::Relaxed)) };
}
