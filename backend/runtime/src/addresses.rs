//! The routines on memory by address that generated code does not do itself.

use std::collections::BTreeMap;

use crate::global::Global;
use crate::object::bytes;

/// The bytes that stand for each text whose address has been asked for.
static TEXTS: Global<BTreeMap<usize, Box<[u8]>>> = Global::with(BTreeMap::new());

/// # Safety
/// `array` is a value, an array of bytes, and so many bytes can be written at `address`.
#[unsafe(no_mangle)]
unsafe extern "C" fn keen_copy_to_address(array: usize, offset: usize, address: *mut u8, count: usize) {
    // SAFETY: as the caller promises.
    unsafe { address.copy_from(bytes(array)[offset..][..count].as_ptr(), count) }
}

/// # Safety
/// `array` is a value, an array of bytes, and so many bytes can be read at `address`.
#[unsafe(no_mangle)]
unsafe extern "C" fn keen_copy_from_address(array: usize, offset: usize, address: *const u8, count: usize) {
    // SAFETY: as the caller promises.
    unsafe { address.copy_to(bytes(array)[offset..][..count].as_mut_ptr(), count) }
}

/// The low byte of each code point and then a zero, at an address that is the same each time.
///
/// # Safety
/// `text` is a length followed by so many code points.
#[unsafe(no_mangle)]
unsafe extern "C" fn keen_text_address(text: *const usize) -> *const u8 {
    // SAFETY: as the caller promises; there is one thread, and this does not call itself.
    let (codes, texts) =
        unsafe { (std::slice::from_raw_parts(text.add(1).cast::<u32>(), *text), TEXTS.get()) };
    texts
        .entry(text.addr())
        .or_insert_with(|| codes.iter().map(|&code| code as u8).chain([0]).collect())
        .as_ptr()
}

#[unsafe(no_mangle)]
extern "C" fn keen_address_of_free() -> unsafe extern "C" fn(*mut libc::c_void) {
    libc::free
}
