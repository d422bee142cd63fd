//! Objects too large to copy. They belong to the old generation, and the word before each is its mark.

use crate::layout::WORD;
use crate::memory::{Region, YOUNG};

#[derive(Default)]
pub(super) struct LargeObjects {
    /// The address of each object's mark, and its size in bytes.
    objects: Vec<(*mut usize, usize)>,
    bytes: usize,
}

/// Marks a large object as live, and says whether that is news.
///
/// # Safety
/// It is a large object that has not been freed.
pub(super) unsafe fn mark(object: *mut usize) -> bool {
    // SAFETY: the word before it is its mark.
    unsafe { object.sub(1).replace(1) == 0 }
}

/// # Safety
/// As for [`mark`].
pub(super) unsafe fn is_marked(object: *mut usize) -> bool {
    // SAFETY: the word before it is its mark.
    unsafe { *object.sub(1) != 0 }
}

impl LargeObjects {
    pub(super) fn bytes(&self) -> usize {
        self.bytes
    }

    pub(super) fn contains(&self, object: *mut usize) -> bool {
        self.objects.iter().any(|&(mark, _)| mark.wrapping_add(1) == object)
    }

    pub(super) fn allocate(&mut self, words: usize) -> Option<*mut usize> {
        // SAFETY: `calloc` checks the size.
        let mark = std::ptr::NonNull::new(unsafe { libc::calloc(words + 1, WORD) })?.as_ptr().cast::<usize>();
        // That can happen only where the young generation's addresses could not all be reserved.
        if YOUNG.overlaps(Region { start: mark as usize, end: mark.wrapping_add(words + 1) as usize }) {
            return None;
        }
        self.objects.push((mark, words * WORD));
        self.bytes += words * WORD;
        Some(mark.wrapping_add(1))
    }

    /// Frees the objects that a major collection did not mark, and clears the marks of the rest.
    pub(super) fn sweep(&mut self) {
        self.objects.retain(|&(mark, bytes)| {
            // SAFETY: each entry is a block from `calloc`, and nothing refers to an unmarked one.
            unsafe {
                let live = mark.replace(0) != 0;
                if !live {
                    libc::free(mark.cast());
                    self.bytes -= bytes;
                }
                live
            }
        });
    }
}
