//! Start-up, signals, and the door to the outside world.

use std::ffi::{CStr, OsStr, OsString, c_char, c_int, c_void};
use std::os::unix::ffi::OsStrExt;
use std::ptr::null_mut;
use std::sync::atomic::{AtomicBool, Ordering};

use keen_system::{Exit, System};

use crate::heap::Heap;
use crate::layout::Tables;
use crate::memory::Region;
use crate::settings::Settings;
use crate::stack::Stack;
use crate::state::{HEAP, MACHINE, SETTINGS, STACK, SYSTEM, TABLES};
use crate::{arch, exit, stats};

/// Set while a service runs, when a signal handler must leave the handles alone.
static IN_SERVICE: AtomicBool = AtomicBool::new(false);

/// The generated `main` calls this.
#[unsafe(no_mangle)]
unsafe extern "C" fn keen_start(count: c_int, values: *const *const c_char, tables: &'static Tables) -> ! {
    let argument = |at| OsStr::from_bytes(unsafe { CStr::from_ptr(*values.add(at)) }.to_bytes()).to_owned();
    let arguments: Vec<OsString> = (0..count as usize).map(argument).collect();
    TABLES.set(tables);
    exit::NAME.get_or_init(|| {
        let name = arguments.first().and_then(|path| std::path::Path::new(path).file_name());
        name.map_or("program".into(), |name| name.to_string_lossy().into_owned())
    });
    SETTINGS.set(Settings::from_environment().unwrap_or_else(|message| exit::refuse_to_start(&message)));
    let mut system = System::new(arguments);
    system.set_cpu_clock(|| stats::nanoseconds(libc::CLOCK_PROCESS_CPUTIME_ID) as i64);
    SYSTEM.set(system);
    HEAP.set(Heap::new().unwrap_or_else(|| exit::refuse_to_start("no memory could be mapped for the heap")));
    STACK.set(
        Stack::new().unwrap_or_else(|| exit::refuse_to_start("no memory could be mapped for the stack")),
    );
    unsafe {
        install_signal_handlers();
        MACHINE.run_action = tables.run_action;
        arch::keen_enter(tables.main, STACK.get().top())
    }
}

unsafe fn install_signal_handlers() {
    unsafe {
        // A failed write is reported by its result instead.
        libc::signal(libc::SIGPIPE, libc::SIG_IGN);
        libc::signal(libc::SIGXFSZ, libc::SIG_IGN);
        let Some(spare) = Region::new(1) else { return };
        let spare = libc::stack_t { ss_sp: spare.start as _, ss_flags: 0, ss_size: spare.size() };
        libc::sigaltstack(&spare, null_mut());
        let mut action: libc::sigaction = std::mem::zeroed();
        action.sa_sigaction = on_signal as *const () as usize;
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

/// Reports a stack overflow, or else writes what output there is and lets the signal end the program.
unsafe extern "C" fn on_signal(signal: c_int, info: *mut libc::siginfo_t, _context: *mut c_void) {
    unsafe {
        if signal == libc::SIGSEGV && STACK.get().guards((*info).si_addr() as usize) {
            exit::stack_overflow();
        }
        if !IN_SERVICE.swap(true, Ordering::SeqCst) {
            SYSTEM.get().finish(1);
        }
        libc::raise(signal);
    }
}

/// The usual cases of the `system` primitive; -1 for the others.
#[unsafe(no_mangle)]
unsafe extern "C" fn keen_system_quickly(service: i64, a: i64, b: i64) -> i64 {
    unsafe { SYSTEM.get() }.call_quickly(service, a, b).unwrap_or(-1)
}

/// The `system` primitive.
#[unsafe(no_mangle)]
unsafe extern "C" fn keen_system(service: i64, a: i64, b: i64) -> i64 {
    unsafe {
        // An overflow in the middle of a service would leave its handle in no state to be flushed.
        if STACK.get().is_nearly_full(MACHINE.frame as usize) {
            exit::stack_overflow();
        }
        IN_SERVICE.store(true, Ordering::Relaxed);
        std::sync::atomic::compiler_fence(Ordering::SeqCst);
        let result = SYSTEM.get().call(service, a, b).unwrap_or_else(|Exit(code)| exit::leave(code));
        IN_SERVICE.store(false, Ordering::Release);
        result
    }
}

/// Flushes every handle, and gives the exit code to use in place of `code`.
pub(crate) fn flush(code: i32) -> i32 {
    IN_SERVICE.store(true, Ordering::SeqCst);
    // SAFETY: no service is running, or the one that was will never go on.
    unsafe { SYSTEM.get().finish(code) }
}
