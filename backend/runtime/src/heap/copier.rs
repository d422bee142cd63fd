//! A minor collection's inner loop: Cheney's algorithm, into a survivor space and the old generation.
//!
//! What an old word refers to is tenured at once, since it would survive until the next major collection
//! anyway. An evaluated thunk is never copied: whatever pointed to it gets its value.

use super::selectors::{Chain, MOVED};
use super::young::NURSERY;
use crate::layout::{SELECTOR, TAG_MASK, WORD};
use crate::memory::{Region, prefetch};
use crate::object::{Descriptor, address, is_immediate, is_tagged, is_young};
use crate::stack;

/// The copier may read and write this far beyond the last object.
pub(super) const OVERSHOOT: usize = 64;

/// How far ahead of the scan objects are asked for, in words. It is a multiple of the commonest sizes.
const AHEAD: usize = 48;

pub(super) struct Copier {
    from: Region,
    young_start: usize,
    young_top: usize,
    old_start: usize,
    old_top: usize,
    remembered: Vec<*mut usize>,
    selectors: Chain,
}

impl Copier {
    pub(super) fn new(from: Region, young_top: usize, old_top: usize) -> Self {
        let (remembered, selectors) = Default::default();
        Copier { from, young_start: young_top, young_top, old_start: old_top, old_top, remembered, selectors }
    }

    /// The new ends of the survivor space and the old generation, and the old words that point to the former.
    pub(super) fn finish(self) -> (usize, usize, Vec<*mut usize>) {
        (self.young_top, self.old_top, self.remembered)
    }

    /// Moves what `slot` refers to and updates it. `OLD` says that the slot counts as old.
    ///
    /// # Safety
    /// The slot held a value when the collection began, and both spaces have room for all that is young.
    #[inline(always)]
    pub(super) unsafe fn evacuate<const OLD: bool>(&mut self, slot: *mut usize) {
        // SAFETY: what lies in `from` is an object, whose header says whether it is evaluated or has moved.
        unsafe {
            let mut value = *slot;
            if is_immediate(value) {
                return;
            }
            while self.from.contains(value) {
                let header = *address(value);
                if !is_tagged(value) && is_tagged(header) {
                    value = header;
                    if is_immediate(value) {
                        *slot = value;
                        return;
                    }
                    continue;
                }
                if header & MOVED != 0 {
                    value = header & !MOVED;
                    break;
                }
                let descriptor = Descriptor::of(header);
                value = if descriptor.is_special() {
                    self.copy_special(value, descriptor, OLD)
                } else {
                    self.copy(value, descriptor.extent().1, OLD)
                };
                break;
            }
            *slot = value;
            if OLD && is_young(value) {
                self.remember(slot);
            }
        }
    }

    /// Evacuates the runtime's roots, and the frames up to the watermark.
    ///
    /// # Safety
    /// As for [`Copier::evacuate`], and the program is parked. With `OLD`, nothing has been kept young yet.
    pub(super) unsafe fn evacuate_shallow_roots<const OLD: bool>(&mut self, roots: &mut [usize]) {
        // SAFETY: as the caller promises.
        unsafe {
            stack::for_each_open_frame(|frame| frame.for_each_root(|slot| self.evacuate::<OLD>(slot)));
            roots.iter_mut().for_each(|root| self.evacuate::<OLD>(root));
        }
    }

    #[cold]
    #[inline(never)]
    fn remember(&mut self, slot: *mut usize) {
        self.remembered.push(slot);
    }

    /// # Safety
    /// `pointer` leads to an object of so many words in `from`, which has not moved.
    #[inline(always)]
    unsafe fn copy(&mut self, pointer: usize, words: usize, tenure: bool) -> usize {
        let top = if tenure || !NURSERY.contains(pointer) { &mut self.old_top } else { &mut self.young_top };
        let (from, to) = (address(pointer), *top as *mut usize);
        *top += words * WORD;
        let moved = to as usize | pointer & TAG_MASK;
        // SAFETY: every space is mapped for `OVERSHOOT` bytes beyond its last object.
        unsafe {
            // Copying a little too much is quicker than finding out how much is enough.
            to.cast::<[usize; 4]>().write(from.cast::<[usize; 4]>().read());
            if words > 4 {
                to.add(4).cast::<[usize; 4]>().write(from.add(4).cast::<[usize; 4]>().read());
                if words > 8 {
                    std::ptr::copy_nonoverlapping(from.add(8), to.add(8), words - 8);
                }
            }
            *from = moved | MOVED;
        }
        moved
    }

    /// # Safety
    /// As for [`Copier::copy`], for an object with this descriptor.
    #[inline(never)]
    unsafe fn copy_special(&mut self, pointer: usize, descriptor: Descriptor, tenure: bool) -> usize {
        // SAFETY: a chain ends at no selector that could be followed, so evacuating its end starts no other.
        unsafe {
            if descriptor.kind() != SELECTOR {
                return self.copy(pointer, descriptor.extent().1, tenure);
            }
            let from = self.from;
            let (mut value, is_stuck) = self.selectors.follow(pointer, |selector| from.contains(selector));
            let slots_before = self.remembered.len();
            if is_stuck {
                value = self.copy(value, Descriptor::of(*address(value)).extent().1, tenure);
            } else if tenure {
                self.evacuate::<true>(&mut value)
            } else {
                self.evacuate::<false>(&mut value)
            }
            // `value` is not a word of the heap; the caller remembers the one that is.
            self.remembered.truncate(slots_before);
            self.selectors.replace_by(value);
            value
        }
    }

    /// Evacuates what an object refers to, and gives its size in bytes.
    ///
    /// # Safety
    /// The object is a copy that this collection made.
    #[inline(always)]
    unsafe fn scan<const OLD: bool>(&mut self, object: *mut usize) -> usize {
        // SAFETY: a copy is never an evaluated thunk, so its header says which words are values. What is read
        // ahead is within `OVERSHOOT` of the last copy.
        unsafe {
            let (pointers, words) = Descriptor::of(*object).extent();
            // A wide structure is met far from the order that it was made in, and each step would wait for memory.
            let later = object.wrapping_add(AHEAD).cast::<[usize; 4]>();
            if (later as usize) < if OLD { self.old_top } else { self.young_top } {
                for &word in &(&*later)[1..] {
                    prefetch(std::hint::select_unpredictable(self.from.contains(word), word, later as usize));
                }
            }
            for at in 0..pointers {
                self.evacuate::<OLD>(object.add(1 + at));
            }
            words * WORD
        }
    }

    /// Goes on until everything that has been reached is scanned.
    ///
    /// # Safety
    /// It is called once, after every root has been evacuated.
    #[inline(never)]
    pub(super) unsafe fn drain(&mut self) {
        let (mut old_scan, mut young_scan) = (self.old_start, self.young_start);
        // SAFETY: the copies follow each other without gaps.
        unsafe {
            while old_scan < self.old_top || young_scan < self.young_top {
                while old_scan < self.old_top {
                    old_scan += self.scan::<true>(old_scan as *mut usize);
                }
                while young_scan < self.young_top {
                    young_scan += self.scan::<false>(young_scan as *mut usize);
                }
            }
        }
    }

    /// Where an object is now, unless it has died.
    ///
    /// # Safety
    /// It was an evaluated object when the collection began, and [`Copier::drain`] is over.
    pub(super) unsafe fn survivor(&self, pointer: usize) -> Option<usize> {
        if !self.from.contains(pointer) {
            return Some(pointer);
        }
        // SAFETY: the emptied space has not been used again yet.
        let header = unsafe { *address(pointer) };
        (header & MOVED != 0).then_some(header & !MOVED)
    }
}
