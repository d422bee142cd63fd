//! The young generation: a nursery between two survivor spaces.
//!
//! An object that outlives one collection moves to a survivor space, and after a second it is tenured.
//! Whichever survivor space is in use lies next to the nursery, so one comparison tells what must move.

use crate::layout::{NURSERY_LIMIT, WORD, YOUNG_SIZE, YOUNG_START};
use crate::memory::{GRAIN, MEGABYTE, Region};
use crate::state::{MACHINE, settings};

const MAX_SIZE: usize = 128 * MEGABYTE;
const NURSERY_END: usize = NURSERY_LIMIT.next_multiple_of(GRAIN);
/// All the addresses that the nursery may come to use.
pub(super) const NURSERY: Region = Region { start: NURSERY_END - MAX_SIZE - GRAIN, end: NURSERY_END };
const LOWER: usize = YOUNG_START;
const UPPER: usize = NURSERY_END + GRAIN;

/// The size while little survives, which stays in a core's own cache.
const CACHED_SIZE: usize = MEGABYTE;
/// The nursery grows past this only in proportion to the live data.
const MODEST_SIZE: usize = 8 * MEGABYTE;
const MAX_ADAPTED_SIZE: usize = 64 * MEGABYTE;

pub(super) struct Young {
    size: usize,
    /// Where allocation began after the last collection.
    start: usize,
    /// How much of each of the three spaces is mapped.
    mapped: usize,
    survivors: Region,
    /// How many collections in a row found little to do.
    idle: usize,
}

impl Young {
    pub(super) fn new() -> Option<Young> {
        let size = settings().nursery.unwrap_or(CACHED_SIZE).min(MAX_SIZE).next_multiple_of(WORD);
        let survivors = Region { start: LOWER, end: LOWER };
        let mut young = Young { size, start: 0, mapped: 0, survivors, idle: 0 };
        young.reset(0).then_some(young)
    }

    pub(super) fn size(&self) -> usize {
        self.size
    }

    pub(super) fn survivors(&self) -> Region {
        self.survivors
    }

    pub(super) fn set_survivors(&mut self, survivors: Region) {
        self.survivors = survivors;
    }

    pub(super) fn nursery_used(&self) -> usize {
        // SAFETY: there is one thread.
        unsafe { MACHINE.heap_pointer - self.start }
    }

    pub(super) fn used(&self) -> usize {
        self.nursery_used() + self.survivors.size()
    }

    /// The addresses to empty, and the start of the survivor space to fill.
    pub(super) fn flip(&self) -> (Region, usize) {
        if self.survivors.start == LOWER {
            (Region { start: LOWER, end: NURSERY.end }, UPPER)
        } else {
            (Region { start: NURSERY.start, end: YOUNG_START + YOUNG_SIZE }, LOWER)
        }
    }

    /// Grows the nursery while collections are costly, which gives objects longer to die, and shrinks it
    /// back into the cache when they no longer are.
    pub(super) fn adapt(&mut self, work: usize, old_live: usize) {
        if settings().nursery.is_some() {
            return;
        }
        self.idle = if work < self.size / 512 { self.idle + 1 } else { 0 };
        let ceiling = (old_live / 2).clamp(MODEST_SIZE, MAX_ADAPTED_SIZE).min(settings().max_heap / 2);
        if work > self.size / 32 && 2 * self.size <= ceiling && self.map(2 * self.size) {
            self.size *= 2;
        } else if self.idle >= 8 && self.size > CACHED_SIZE {
            self.size /= 2;
            self.idle = 0;
        }
    }

    /// Empties the nursery, with room for at least `bytes` bytes; false if memory has run out.
    pub(super) fn reset(&mut self, bytes: usize) -> bool {
        let size = self.size.max(bytes);
        self.start = NURSERY_LIMIT - size;
        // SAFETY: there is one thread.
        unsafe { MACHINE.heap_pointer = self.start };
        size <= MAX_SIZE && self.map(size)
    }

    fn map(&mut self, size: usize) -> bool {
        let (before, after) = (self.mapped, (size + NURSERY_END - NURSERY_LIMIT).next_multiple_of(GRAIN));
        if after <= before {
            return true;
        }
        let nursery = Region::at(NURSERY_END - after, NURSERY_END - before);
        let survivors = [LOWER, UPPER].map(|start| Region::at(start + before, start + after));
        let (Some(nursery), [Some(lower), Some(upper)]) = (nursery, survivors) else {
            // SAFETY: nothing uses the new parts yet.
            survivors.into_iter().chain([nursery]).flatten().for_each(|part| unsafe { part.release() });
            return false;
        };
        nursery.prefer_huge_pages();
        if before > 0 {
            lower.prefer_huge_pages();
            upper.prefer_huge_pages();
        }
        self.mapped = after;
        true
    }

    /// Overwrites the emptied nursery, so that a pointer that the collector missed fails at once.
    pub(super) unsafe fn poison(&self) {
        unsafe { std::ptr::write_bytes(self.start as *mut u8, 0xd8, self.nursery_used()) };
    }
}
