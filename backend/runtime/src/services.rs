//! The `system` primitive, and the routines that move a block to or from a handle.

use keen_system::{Exit, Failure, Service};

use crate::heap::HEAP;
use crate::host::{SYSTEM, with_system};
use crate::{exit, object, stack};

/// The usual cases of the `system` primitive; -1 for the others.
///
/// # Safety
/// Only generated code calls it.
#[unsafe(no_mangle)]
unsafe extern "C" fn keen_system_quickly(service: i64, a: i64, b: i64) -> i64 {
    // SAFETY: no other service is running. A signal handler that flushes meanwhile never returns.
    unsafe { SYSTEM.get() }.call_quickly(service, a, b).unwrap_or(-1)
}

/// The `system` primitive.
///
/// # Safety
/// The program is parked.
#[unsafe(no_mangle)]
unsafe extern "C" fn keen_system(service: i64, a: i64, b: i64) -> i64 {
    stack::require_room();
    // SAFETY: the program is parked, so no service is running and the heap may be collected.
    unsafe {
        let ask = || {
            with_system(|system| system.call(service, a, b).unwrap_or_else(|Exit(code)| exit::leave(code)))
        };
        let answer = ask();
        let is_out_of_files = answer == Failure::ResourceExhausted as i64
            && matches!(Service::from_number(service), Some(Service::Open | Service::CreateNew));
        if is_out_of_files || service == Service::CloseAbandoned as i64 {
            HEAP.get().finalise_the_dead();
            return ask();
        }
        answer
    }
}

/// Defines a routine for each service that moves a block.
macro_rules! transfers {
    ($($name:ident = $service:ident,)*) => {$(
        /// # Safety
        /// `bytes` is a value, an array of bytes that has `count` items from `start` on.
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $name(handle: i64, bytes: usize, start: usize, count: usize) -> i64 {
            // SAFETY: as the caller promises.
            unsafe { transfer(Service::$service, handle, bytes, start, count) }
        }
    )*};
}

transfers! {
    keen_put_chars = PutChars,
    keen_put_text = PutText,
    keen_put_bytes = PutBytes,
    keen_contents_chars = ContentsChars,
    keen_get_chars_of_line = GetCharsOfLine,
    keen_get_text = GetText,
    keen_get_text_of_line = GetTextOfLine,
    keen_get_bytes = GetBytes,
    keen_get_bytes_of_line = GetBytesOfLine,
}

/// # Safety
/// `bytes` is a value, an array of bytes.
#[inline(always)]
unsafe fn transfer(service: Service, handle: i64, bytes: usize, start: usize, count: usize) -> i64 {
    stack::require_room();
    let size = service.item_size();
    // SAFETY: a service allocates nothing in the heap, so the bytes stay where they are.
    unsafe {
        let block = &mut object::bytes(bytes)[start * size..][..count * size];
        with_system(|system| system.transfer(service, handle, block))
    }
}
