//! The routines that tie a handle or a C function to the life of an array of bytes, its *key*.

use crate::heap::{Call, Finalisers, HEAP};
use crate::object;

/// Lets the collector close `handle` once nothing refers to `key`.
///
/// # Safety
/// `key` is a value, an array of bytes of which the first word is stored to.
#[unsafe(no_mangle)]
unsafe extern "C" fn keen_lease(handle: i64, key: usize) {
    // SAFETY: as the caller promises; nothing else is using the heap.
    unsafe {
        object::bytes(key)[..size_of::<i64>()].copy_from_slice(&handle.to_le_bytes());
        HEAP.get().finalisers.lease(key, handle);
    }
}

/// Has `function(first, second)` called once: after `key` dies, or else when the program exits.
///
/// # Safety
/// As for [`Finalisers::add_call`].
#[unsafe(no_mangle)]
unsafe extern "C" fn keen_add_finaliser(
    key: usize,
    function: unsafe extern "C" fn(usize, usize),
    first: usize,
    second: usize,
) {
    extern "C" fn at_exit() {
        // SAFETY: only the program's own end comes through `exit`, and the heap is not in use then.
        unsafe { HEAP.get() }.finalisers.run_all_calls();
    }
    // SAFETY: as the caller promises; nothing else is using the heap.
    unsafe {
        let finalisers = &mut HEAP.get().finalisers;
        if !finalisers.has_had_calls() {
            libc::atexit(at_exit);
        }
        finalisers.add_call(key, Call(function, [first, second]));
    }
}

/// Calls the finalisers of `key` now, the newest first.
///
/// # Safety
/// As for [`Finalisers::add_call`].
#[unsafe(no_mangle)]
unsafe extern "C" fn keen_run_finalisers(key: usize) {
    // SAFETY: as the caller promises.
    unsafe { Finalisers::run_calls(key) }
}
