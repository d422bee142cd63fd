//! The old generation's memory: one region, filled from its start.

use crate::exit;
use crate::memory::{GRAIN, MEGABYTE, Region, YOUNG};
use crate::settings::settings;

/// Addresses cost nothing unless they are limited, and a region that is large enough never moves.
const FIRST_SIZE: usize = 4096 * MEGABYTE;

#[derive(Default)]
pub(super) struct Old {
    region: Region,
    pub(super) top: usize,
    /// How many bytes there were after the last major collection.
    pub(super) settled: usize,
    has_huge_pages: bool,
}

impl Old {
    pub(super) fn used(&self) -> Region {
        Region { start: self.region.start, end: self.top }
    }

    pub(super) fn room(&self) -> usize {
        self.region.end - self.top
    }

    /// Makes the region hold `wanted` bytes, or at least `least`.
    ///
    /// # Safety
    /// The contents may move, so every pointer to them must be updated before it is used.
    pub(super) unsafe fn make_room(&mut self, least: usize, wanted: usize) {
        let (before, wanted) = (self.region, wanted.max(least));
        if before.size() >= wanted {
            return;
        }
        let generous = (4 * wanted).max(FIRST_SIZE.min(2 * settings().max_heap));
        let mut size = generous.min(settings().writable / 16).max(wanted);
        self.region = loop {
            if size <= before.size() {
                return;
            }
            // SAFETY: as the caller promises.
            match if before.size() == 0 { Region::new(size) } else { unsafe { before.enlarged(size) } } {
                Some(region) if !region.overlaps(YOUNG) => break region,
                None if size > least => size = (size / 4 * 3).max(least),
                _ => exit::out_of_memory(),
            }
        };
        self.top = self.region.start + (self.top - before.start);
    }

    /// Notes that the live objects now take `size` bytes, and that `growth` more are likely to be used.
    ///
    /// # Safety
    /// Nothing is needed of what lies beyond them.
    pub(super) unsafe fn settle(&mut self, size: usize, growth: usize) {
        let top = self.region.start + size;
        // SAFETY: as the caller promises.
        unsafe { Region { start: (top + growth).min(self.top), end: self.top }.discard() };
        (self.top, self.settled) = (top, size);
        // A program that keeps little should not pay for a huge page.
        if !self.has_huge_pages && size >= GRAIN {
            self.has_huge_pages = true;
            self.region.prefer_huge_pages();
        }
    }
}
