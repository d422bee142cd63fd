//! Start-up, and the door to the outside world.

use std::ffi::{CStr, OsStr, OsString, c_char, c_int};
use std::os::unix::ffi::OsStrExt;

use keen_system::{Exit, System};

use crate::heap::Heap;
use crate::layout::Tables;
use crate::settings::Settings;
use crate::stack::Stack;
use crate::state::{HEAP, MACHINE, SETTINGS, STACK, SYSTEM, TABLES};
use crate::{arch, exit, signals, stats};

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
        signals::install();
        MACHINE.run_action = tables.run_action;
        arch::keen_enter(tables.main, STACK.get().top())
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
        signals::postpone();
        let result = SYSTEM.get().call(service, a, b).unwrap_or_else(|Exit(code)| exit::leave(code));
        signals::resume();
        result
    }
}

/// Flushes every handle, and gives the exit code to use in place of `code`.
pub(crate) fn flush(code: i32) -> i32 {
    signals::postpone();
    // SAFETY: no service is running, or the one that was will never go on.
    unsafe { SYSTEM.get().finish(code) }
}
