//! The runtime's global state.

use std::cell::UnsafeCell;
use std::mem::MaybeUninit;

use keen_system::System;

use crate::heap::Heap;
use crate::layout::Tables;
use crate::settings::Settings;
use crate::stack::{Barrier, Stack};

/// A variable that has its value from the start, or that start-up sets once.
pub(crate) struct Global<T>(UnsafeCell<MaybeUninit<T>>);

// SAFETY: a compiled program has one thread.
unsafe impl<T> Sync for Global<T> {}

impl<T> Global<T> {
    const fn new() -> Self {
        Global(UnsafeCell::new(MaybeUninit::uninit()))
    }

    pub(crate) const fn with(value: T) -> Self {
        Global(UnsafeCell::new(MaybeUninit::new(value)))
    }

    pub(crate) fn set(&self, value: T) {
        // SAFETY: start-up does this before anything refers to the variable.
        unsafe { (*self.0.get()).write(value) };
    }

    /// The variable must be set, and no other reference to it may be used while this one is.
    #[inline(always)]
    pub(crate) unsafe fn get<'any>(&self) -> &'any mut T {
        unsafe { (*self.0.get()).assume_init_mut() }
    }
}

pub(crate) static TABLES: Global<&'static Tables> = Global::new();
pub(crate) static SETTINGS: Global<Settings> = Global::new();
pub(crate) static SYSTEM: Global<System> = Global::new();
pub(crate) static HEAP: Global<Heap> = Global::new();
pub(crate) static STACK: Global<Stack> = Global::new();

#[inline(always)]
pub(crate) fn tables() -> &'static Tables {
    // SAFETY: it is set first of all and never changes.
    unsafe { TABLES.get() }
}

pub(crate) fn settings() -> &'static Settings {
    // SAFETY: it is set before the heap exists and never changes.
    unsafe { SETTINGS.get() }
}

/// What the assembly routines and generated code share with Rust. They rely on the order of the fields.
#[repr(C)]
pub(crate) struct Machine {
    pub(crate) remembered: *const [usize; 2],
    /// The heap pointer and the newest frame, while the runtime has control.
    pub(crate) heap_pointer: usize,
    pub(crate) frame: *mut usize,
    /// The stack pointer of the innermost `catch`.
    pub(crate) handler: usize,
    /// The newest barrier on the stack.
    pub(crate) barrier: *mut Barrier,
    pub(crate) run_action: usize,
}

#[unsafe(export_name = "keen_machine")]
pub(crate) static mut MACHINE: Machine = Machine {
    remembered: std::ptr::null(),
    heap_pointer: 0,
    frame: std::ptr::null_mut(),
    handler: 0,
    barrier: std::ptr::null_mut(),
    run_action: 0,
};
