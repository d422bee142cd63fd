//! The second half of a major collection: sliding the old generation's live objects together, in one pass.
//!
//! An object's new place is the number of marked words before it, so no object needs room to say where it
//! went. The oldest objects are usually nearly all live. They stay where they are, gaps and all.

use super::marker::{Marked, unmoved_slots};
use super::marks::{BLOCK_BYTES, Marks};
use crate::layout::{TAG_MASK, WORD};
use crate::memory::Region;
use crate::object::{Descriptor, is_immediate, is_young};
use crate::{stack, stats};

/// The part that stays may have one dead byte for so many live ones.
const DENSITY: usize = 12;

/// Sizes in bytes, from the start of the old generation.
#[derive(Clone, Copy)]
pub(super) struct Plan {
    /// What does not move. It is a whole number of blocks.
    stays: usize,
    /// What was there after the last major collection.
    settled: usize,
    pub(super) live: usize,
    /// The live objects and the gaps that stay.
    pub(super) size: usize,
}

impl Plan {
    pub(super) fn new(marks: &Marks, settled: usize) -> Plan {
        let end = marks.end();
        let (mut live, mut stays, mut gaps) = (0, 0, 0);
        for (at, block) in marks.blocks[..end.div_ceil(BLOCK_BYTES)].iter().enumerate() {
            let live_here = block.count_ones() as usize * WORD;
            live += live_here;
            let dead = ((at + 1) * BLOCK_BYTES).min(end) - live;
            // It is worth leaving gaps only for the sake of objects that lie close together beyond them.
            if dead <= live / DENSITY && live_here >= BLOCK_BYTES / 2 {
                (stays, gaps) = ((at + 1) * BLOCK_BYTES, dead);
            }
        }
        Plan { stays, settled, live, size: live + gaps }
    }
}

pub(super) struct Compactor<'m> {
    marked: &'m Marked,
    plan: Plan,
    /// Where the old generation starts now. The marks, and all pointers, say where it was.
    start: usize,
    /// The pointers that must change.
    stale: Region,
    /// For each block from the first that is stale, where its first live word goes.
    targets: Vec<usize>,
}

impl<'m> Compactor<'m> {
    pub(super) fn new(marked: &'m Marked, plan: Plan, start: usize) -> Self {
        let before = marked.old.region;
        let unchanged =
            if start == before.start { plan.stays.min(marked.old.end()) / BLOCK_BYTES } else { 0 };
        let mut offset = unchanged * BLOCK_BYTES;
        let targets = marked.old.blocks[unchanged..].iter().map(|block| {
            let target = start + offset;
            offset += if offset < plan.stays { BLOCK_BYTES } else { block.count_ones() as usize * WORD };
            target
        });
        let targets = targets.collect();
        let stale = Region { start: before.start + unchanged * BLOCK_BYTES, ..before };
        Compactor { marked, plan, start, stale, targets }
    }

    /// The new form of a value, or the new address of a live word.
    #[inline(always)]
    pub(super) fn forward(&self, pointer: usize) -> usize {
        if is_immediate(pointer) || !self.stale.contains(pointer) {
            return pointer;
        }
        let marks = &self.marked.old;
        let offset = pointer - marks.region.start;
        if offset < self.plan.stays {
            return self.start + offset;
        }
        let (block, bit) = marks.locate(pointer);
        let before = (marks.blocks[block] & ((1 << bit) - 1)).count_ones() as usize;
        (self.targets[(pointer - self.stale.start) / BLOCK_BYTES] + before * WORD) | pointer & TAG_MASK
    }

    /// # Safety
    /// The slot holds a value, and has not been updated yet.
    #[inline(always)]
    unsafe fn update(&self, slot: *mut usize) {
        // SAFETY: as the caller promises.
        unsafe { *slot = self.forward(*slot) };
    }

    /// Updates an object's fields and moves it to `to`, which is not above it. Gives its size in bytes.
    ///
    /// # Safety
    /// The object is marked and not yet updated, and nothing that is needed lies between `to` and it.
    #[inline(always)]
    unsafe fn slide(&self, from: *mut usize, to: *mut usize) -> usize {
        // SAFETY: going upwards, each word is read before it is overwritten.
        unsafe {
            let header = *from;
            let (pointers, words) = Descriptor::of(header).extent();
            *to = header;
            for at in 1..1 + pointers {
                *to.add(at) = self.forward(*from.add(at));
            }
            match words - 1 - pointers {
                0 => {}
                1 => *to.add(words - 1) = *from.add(words - 1),
                raw => to.add(1 + pointers).copy_from(from.add(1 + pointers), raw),
            }
            words * WORD
        }
    }

    /// Moves the objects and updates every pointer to them. Gives the old words that hold young pointers.
    ///
    /// # Safety
    /// Nothing has changed since the marking, which had these roots, but the place of the whole old generation.
    pub(super) unsafe fn run(&self, roots: &mut [usize]) -> Vec<*mut usize> {
        let marked = self.marked;
        let mut remembered: Vec<_> =
            marked.to_young.iter().map(|&slot| self.forward(slot as usize) as *mut usize).collect();
        let is_needed = self.start != marked.old.region.start || self.plan.size != marked.old.end();
        // SAFETY: each word that holds a value is met just once, in a frame, a root or a marked object.
        unsafe {
            stack::for_each_frame(|frame, is_sealed| {
                frame.for_each_root(|slot| {
                    self.update(slot);
                    // It held an evaluated thunk, and now has the value. The minor collection will tenure that.
                    remembered.extend((is_sealed && is_young(*slot)).then_some(slot));
                });
            });
            if is_needed {
                roots.iter_mut().for_each(|root| self.update(root));
                marked
                    .unmoved
                    .iter()
                    .flat_map(|&object| unmoved_slots(object))
                    .for_each(|slot| self.update(slot));
                for marks in &marked.young {
                    marks.for_each_object(0, |offset| {
                        let object = (marks.region.start + offset) as *mut usize;
                        self.slide(object, object)
                    });
                }
                self.slide_old_objects();
            }
        }
        remembered
    }

    /// # Safety
    /// As for [`Compactor::run`].
    unsafe fn slide_old_objects(&self) {
        let Plan { stays, settled, size, .. } = self.plan;
        let (marks, mut first) = (&self.marked.old, 0);
        // SAFETY: the objects are met in order of their addresses, and none moves upwards.
        unsafe {
            // If the settled part stays, only its few words that point beyond it need be looked at.
            if self.start == marks.region.start && settled <= stays {
                self.marked.to_unsettled.iter().for_each(|&slot| self.update(slot));
                first = settled;
            }
            let mut top = stays;
            marks.for_each_object(first, |offset| {
                let target = if offset < stays { offset } else { top };
                let bytes =
                    self.slide((self.start + offset) as *mut usize, (self.start + target) as *mut usize);
                top = top.max(target + bytes);
                bytes
            });
        }
        stats::record(|stats| stats.bytes_copied += size.saturating_sub(stays));
    }
}
