//! Rust's allocator, so that the collector's lists and the scratch space of large integers run out as the heap
//! does: with a message and the output flushed, where Rust would abort.

use std::alloc::{GlobalAlloc, Layout, System};

use crate::exit;

struct Checked;

#[global_allocator]
static ALLOCATOR: Checked = Checked;

fn checked(block: *mut u8) -> *mut u8 {
    if block.is_null() { exit::out_of_memory() } else { block }
}

// SAFETY: every request is passed on unchanged.
unsafe impl GlobalAlloc for Checked {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller has the same duties to both.
        checked(unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller has the same duties to both.
        checked(unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller has the same duties to both.
        checked(unsafe { System.realloc(block, layout, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the caller has the same duties to both.
        unsafe { System.dealloc(block, layout) }
    }
}
