//! Signals. Each that is handled ends the program, once its output has been written.

use std::ffi::{c_int, c_void};
use std::ptr::null_mut;
use std::sync::atomic::{AtomicU32, Ordering};

use crate::memory::Region;
use crate::{host, stack};

/// How often a service that is waiting is interrupted, once a signal has come.
const TICK: libc::timeval = libc::timeval { tv_sec: 0, tv_usec: 50_000 };
/// A full pipe may never take the last of the output.
const TICKS_TO_FLUSH: u32 = 20;

static TICKS: AtomicU32 = AtomicU32::new(0);

/// # Safety
/// The stack and the system are set.
pub(crate) unsafe fn install() {
    // SAFETY: the handlers need only what the caller promises, and their stack is never released.
    unsafe {
        // A failed write is reported by its result instead.
        libc::signal(libc::SIGPIPE, libc::SIG_IGN);
        libc::signal(libc::SIGXFSZ, libc::SIG_IGN);
        let Some(spare) = Region::new(1) else { return };
        let spare = libc::stack_t { ss_sp: spare.start as _, ss_flags: 0, ss_size: spare.size() };
        libc::sigaltstack(&spare, null_mut());
        for signal in [libc::SIGSEGV, libc::SIGINT, libc::SIGTERM] {
            if handle(signal, on_signal, libc::SA_RESETHAND) == libc::SIG_IGN && signal != libc::SIGSEGV {
                libc::signal(signal, libc::SIG_IGN);
            }
        }
    }
}

type Handler = unsafe extern "C" fn(c_int, *mut libc::siginfo_t, *mut c_void);

/// Gives the earlier handler. Without `SA_RESTART`, a service that is waiting for input returns.
///
/// # Safety
/// `handler` may run at any point from now on.
unsafe fn handle(signal: c_int, handler: Handler, flags: c_int) -> libc::sighandler_t {
    // SAFETY: an action of zeros is valid.
    unsafe {
        let [mut action, mut before]: [libc::sigaction; 2] = std::mem::zeroed();
        action.sa_sigaction = handler as usize;
        action.sa_flags = libc::SA_SIGINFO | libc::SA_ONSTACK | libc::SA_NODEFER | flags;
        libc::sigaction(signal, &action, &mut before);
        before.sa_sigaction
    }
}

/// After a fault in a service, returning is enough to end the program: the fault comes again, and has no
/// handler then.
///
/// # Safety
/// Only the kernel calls it.
unsafe extern "C" fn on_signal(signal: c_int, info: *mut libc::siginfo_t, _context: *mut c_void) {
    // SAFETY: the kernel fills in `info`, and `on_tick` touches nothing that may be in use.
    unsafe {
        if signal == libc::SIGSEGV && stack::current().guards((*info).si_addr() as usize) {
            stack::overflow();
        }
        // The signal may have come just before a service began to wait, and then it did not interrupt that.
        handle(libc::SIGALRM, on_tick, 0);
        libc::setitimer(
            libc::ITIMER_REAL,
            &libc::itimerval { it_interval: TICK, it_value: TICK },
            null_mut(),
        );
    }
    host::receive(signal);
}

extern "C" fn on_tick(_signal: c_int, _info: *mut libc::siginfo_t, _context: *mut c_void) {
    if TICKS.fetch_add(1, Ordering::Relaxed) >= TICKS_TO_FLUSH {
        host::end_by_signal();
    }
}
