//! What is done for the program once it can no longer reach an object: closing a handle, or calling C.

use std::cell::RefCell;
use std::rc::Rc;

use super::weak::WeakTable;
use crate::host::with_system;
use crate::object::address;
use crate::stats::bytes_allocated;

/// A handle keeps its lock until the program has allocated this much since opening it. Otherwise it would
/// depend on the size of the nursery whether a file that was read a moment ago can be written.
const GRACE_BYTES: usize = 512 << 10;

struct Lease {
    handle: i64,
    /// How much had been allocated when it began.
    since: usize,
}

/// A C function and its arguments.
pub(crate) struct Call(pub(crate) unsafe extern "C" fn(usize, usize), pub(crate) [usize; 2]);

/// The calls for one key, oldest first. The key's first word points here, or is 0 while it has none.
struct Calls {
    serial: usize,
    waiting: RefCell<Vec<Call>>,
}

#[derive(Default)]
pub(crate) struct Finalisers {
    leases: WeakTable<Lease>,
    calls: WeakTable<Rc<Calls>>,
    keys_so_far: usize,
}

impl Calls {
    fn run(&self) {
        for Call(function, [first, second]) in self.waiting.take().into_iter().rev() {
            // SAFETY: whoever added the call promised that it may be made.
            unsafe { function(first, second) };
        }
    }
}

impl Finalisers {
    pub(super) fn is_empty(&self) -> bool {
        self.leases.is_empty() && self.calls.is_empty()
    }

    pub(crate) fn has_had_calls(&self) -> bool {
        self.keys_so_far > 0
    }

    /// Has `handle` closed some time after the object `key` dies.
    pub(crate) fn lease(&mut self, key: usize, handle: i64) {
        self.leases.add(key, Lease { handle, since: bytes_allocated() });
    }

    /// # Safety
    /// `key` is a value, an array of bytes whose first word only this module writes. The call may be made at
    /// any later time, and does not use the runtime.
    pub(crate) unsafe fn add_call(&mut self, key: usize, call: Call) {
        // SAFETY: the table keeps the calls for as long as the key lives.
        unsafe {
            let calls = address(key).add(1).cast::<*const Calls>();
            if (*calls).is_null() {
                let new = Rc::new(Calls { serial: self.keys_so_far, waiting: RefCell::default() });
                self.keys_so_far += 1;
                *calls = Rc::as_ptr(&new);
                self.calls.add(key, new);
            }
            (**calls).waiting.borrow_mut().push(call);
        }
    }

    /// Makes the calls for a key now, and not again.
    ///
    /// # Safety
    /// The key is as for [`Finalisers::add_call`].
    pub(crate) unsafe fn run_calls(key: usize) {
        // SAFETY: the table keeps the calls for as long as the key lives.
        if let Some(calls) = unsafe { (*address(key).add(1).cast::<*const Calls>()).as_ref() } {
            calls.run();
        }
    }

    /// Makes every call that is left, the newest key's first.
    pub(crate) fn run_all_calls(&mut self) {
        self.calls.end_all();
        self.calls.ended.sort_unstable_by_key(|calls| calls.serial);
        self.calls.ended.iter().rev().for_each(|calls| calls.run());
    }

    /// `survivor` says where a key is now, unless it has died. A minor collection asks only about young keys.
    pub(super) fn update(&mut self, is_major: bool, survivor: impl Fn(usize) -> Option<usize>) {
        self.leases.update(is_major, &survivor);
        self.calls.update(is_major, &survivor);
    }

    /// Acts for the keys that have died.
    ///
    /// # Safety
    /// No service is running.
    pub(super) unsafe fn run_ended(&mut self, has_grace: bool) {
        self.calls.ended.drain(..).for_each(|calls| calls.run());
        let is_due = |lease: &mut Lease| !has_grace || lease.since + GRACE_BYTES < bytes_allocated();
        for lease in self.leases.ended.extract_if(.., is_due) {
            // SAFETY: as the caller promises.
            unsafe { with_system(|system| system.abandon(lease.handle)) };
        }
    }
}
