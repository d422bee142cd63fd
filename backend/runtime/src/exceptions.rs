//! Throwing an exception.

use crate::heap::HEAP;
use crate::object::is_young;
use crate::program::tables;
use crate::stack::{self, Frame};

/// Abandons the frames up to the innermost `catch`. Each thunk that they were evaluating has lost its
/// free variables, so it is made to throw the same exception if it is needed again.
///
/// # Safety
/// `exception` is a value and `frame` the newest frame. None of the abandoned ones is returned to.
pub(crate) unsafe extern "C" fn unwind(exception: usize, frame: Frame) {
    // SAFETY: a thunk always has room for the exception, and nothing else is using the heap.
    unsafe {
        stack::abandon_frames(frame, |thunk| {
            *thunk = tables().throw_again;
            *thunk.add(1) = exception;
            if is_young(exception) && !is_young(thunk as usize) {
                HEAP.get().remember(thunk.add(1));
            }
        });
    }
}
