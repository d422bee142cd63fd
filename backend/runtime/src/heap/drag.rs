//! When a major collection is the cheaper kind.
//!
//! A minor collection takes every old object for live. If the end of a lazy list was tenured, then each cell that
//! is added later is reached from it, and is copied although the program has long moved on. While little is truly
//! live, marking from the roots costs less than that.

/// How many collections in a row are major, before minor ones are tried again.
const RUN: usize = 32;
/// Marking and sliding a byte costs as much as copying so many.
const MARKING_COST: usize = 3;

#[derive(Default)]
pub(super) struct Drag {
    /// Since the last major collection, and with it.
    collections: usize,
    /// How many bytes each minor collection tenured in vain, when that was last measured.
    waste: usize,
    majors_left: usize,
}

impl Drag {
    pub(super) fn note_collection(&mut self) {
        self.collections += 1;
    }

    /// Learns from a major collection that found so many newly tenured bytes dead, and had so many to read.
    pub(super) fn should_repeat_major(&mut self, wasted: usize, work: usize) -> bool {
        let collections = std::mem::take(&mut self.collections);
        if collections > 1 {
            (self.waste, self.majors_left) = (wasted / collections, RUN);
        }
        self.majors_left =
            if self.waste > MARKING_COST * work { self.majors_left.saturating_sub(1) } else { 0 };
        self.majors_left > 0
    }
}
