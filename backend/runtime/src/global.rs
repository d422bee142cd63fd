//! Global variables, for a program that has one thread.

use std::cell::UnsafeCell;
use std::mem::MaybeUninit;

/// A variable that has its value from the start, or that start-up sets once.
pub(crate) struct Global<T>(UnsafeCell<MaybeUninit<T>>);

// SAFETY: a compiled program has one thread.
unsafe impl<T> Sync for Global<T> {}

impl<T> Global<T> {
    pub(crate) const fn unset() -> Self {
        Global(UnsafeCell::new(MaybeUninit::uninit()))
    }

    pub(crate) const fn with(value: T) -> Self {
        Global(UnsafeCell::new(MaybeUninit::new(value)))
    }

    pub(crate) fn set(&self, value: T) {
        // SAFETY: start-up does this before anything refers to the variable.
        unsafe { (*self.0.get()).write(value) };
    }

    /// # Safety
    /// The variable is set, and the reference is sole.
    #[inline(always)]
    pub(crate) unsafe fn get<'any>(&self) -> &'any mut T {
        // SAFETY: as the caller promises.
        unsafe { (*self.0.get()).assume_init_mut() }
    }

    /// # Safety
    /// The variable is set, and does not change while the reference is used.
    #[inline(always)]
    pub(crate) unsafe fn read<'any>(&self) -> &'any T {
        // SAFETY: as the caller promises.
        unsafe { (*self.0.get()).assume_init_ref() }
    }
}
