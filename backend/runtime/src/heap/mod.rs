//! The heap: its generations, allocation by the runtime, and when to collect what.

mod copier;
mod large;
mod verify;
mod young;

use crate::exit;
use crate::layout::{CHECKED_BYTES, NURSERY_LIMIT, WORD};
use crate::memory::{GRAIN, MEGABYTE, Region};
use crate::stack;
use crate::state::{HEAP, MACHINE, STACK, settings, tables};
use crate::stats::{Stats, nanoseconds};
use copier::Copier;
use large::LargeObjects;
use young::Young;

/// Objects of more words than this are allocated apart and never move.
const LARGE_WORDS: usize = 16 << 10;
/// The copier may write this far beyond the last object.
const OVERSHOOT: usize = 64;
/// The old generation may always grow by this much before it is collected.
const MIN_GROWTH: usize = MEGABYTE / 2;
const MIN_OLD_REGION: usize = 16 * MEGABYTE;
/// An emptied region up to this size is kept for the next major collection, which saves page faults.
const MAX_SPARE_REGION: usize = 48 * MEGABYTE;

pub(crate) struct Heap {
    young: Young,
    old: Region,
    old_top: usize,
    spare: Region,
    large: LargeObjects,
    /// Old words that hold young pointers, besides those on the program's own list.
    remembered: Vec<*mut usize>,
    /// How large the old generation may be before the next collection is major.
    old_limit: usize,
    /// The size of the old generation after the last major collection.
    old_live: usize,
    pub(crate) stats: Stats,
}

/// What a collection does with live objects in the nursery.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Survivors {
    Age,
    Tenure,
}

/// Follows a failed heap check.
pub(crate) unsafe extern "C" fn collect_for(bytes: usize) {
    unsafe { HEAP.get().collect(&mut [], bytes, Survivors::Age) }
}

impl Heap {
    pub(crate) fn new() -> Option<Heap> {
        Some(Heap {
            young: Young::new()?,
            old: Region::default(),
            old_top: 0,
            spare: Region::default(),
            large: LargeObjects::default(),
            remembered: Vec::new(),
            old_limit: 0,
            old_live: 0,
            stats: Stats::default(),
        })
    }

    pub(crate) fn nursery_used(&self) -> usize {
        self.young.nursery_used()
    }

    pub(crate) fn remember(&mut self, slot: *mut usize) {
        self.remembered.push(slot);
    }

    pub(crate) fn is_large(words: usize) -> bool {
        words > LARGE_WORDS
    }

    /// Room for an object, which the caller must fill in before anything else is allocated. This may
    /// collect, and then it updates `roots`. A large object is old from the start and full of zeros.
    #[inline(always)]
    pub(crate) unsafe fn allocate(&mut self, words: usize, roots: &mut [usize]) -> *mut usize {
        unsafe {
            if Heap::is_large(words) {
                return self.allocate_large(words, roots);
            }
            let bytes = words * WORD;
            if MACHINE.heap_pointer + bytes > NURSERY_LIMIT + CHECKED_BYTES {
                self.collect(roots, bytes, Survivors::Age);
            }
            let object = MACHINE.heap_pointer;
            MACHINE.heap_pointer = object + bytes;
            object as *mut usize
        }
    }

    /// Gives back all but `words` words of the newest object.
    #[inline(always)]
    pub(crate) unsafe fn shrink(&mut self, object: *mut usize, words: usize) {
        if crate::object::is_young(object as usize) {
            unsafe { MACHINE.heap_pointer = object.add(words) as usize };
        }
    }

    #[cold]
    unsafe fn allocate_large(&mut self, words: usize, roots: &mut [usize]) -> *mut usize {
        let bytes = words.saturating_mul(WORD);
        if bytes > settings().max_heap {
            exit::heap_limit_reached();
        }
        if self.old_size() > self.old_limit {
            unsafe { self.collect(roots, 0, Survivors::Tenure) };
        }
        self.stats.bytes_allocated += bytes;
        self.large.allocate(words).unwrap_or_else(|| exit::out_of_memory())
    }

    fn old_size(&self) -> usize {
        self.old_top - self.old.start + self.large.bytes()
    }

    /// Collects, and leaves room for `bytes` bytes in the nursery.
    #[inline(never)]
    pub(crate) unsafe fn collect(&mut self, roots: &mut [usize], bytes: usize, survivors: Survivors) {
        let settings = settings();
        let clock = || settings.stats.as_ref().map_or(0, |_| nanoseconds(libc::CLOCK_THREAD_CPUTIME_ID));
        let started = clock();
        self.stats.bytes_allocated += self.young.nursery_used();
        let young_size = self.young.used() + OVERSHOOT;
        let major = self.old_size() > self.old_limit || self.old.end - self.old_top < young_size;
        let verified_from = if major { 0 } else { self.old_top };
        unsafe {
            if major {
                self.collect_everything(roots, young_size, survivors);
            } else {
                let work = self.copy::<false>(roots, Region::default(), survivors);
                self.young.adapt(work.copied + work.stack, self.old_live);
                self.stats.minor_collections += 1;
            }
            if settings.verify_heap {
                self.young.poison();
                verify::check(self, roots, verified_from);
            }
        }
        if !self.young.reset(bytes) {
            exit::out_of_memory();
        }
        self.stats.collector_nanoseconds += clock() - started;
    }

    unsafe fn collect_everything(&mut self, roots: &mut [usize], young_size: usize, survivors: Survivors) {
        let most_live = self.old_top - self.old.start + young_size;
        let headroom = 2 * self.young.size() + GRAIN;
        let to = self.new_old_region(most_live + headroom, 3 * most_live + 2 * headroom);
        let from = std::mem::replace(&mut self.old, to);
        self.old_top = to.start;
        let work = unsafe {
            STACK.get().remove_barriers();
            self.copy::<true>(roots, from, survivors)
        };
        self.large.sweep();
        self.stats.major_collections += 1;

        self.old_live = self.old_size();
        let live = self.old_live + self.young.survivors().size();
        self.stats.max_live_bytes = self.stats.max_live_bytes.max(live);
        let max_heap = settings().max_heap;
        if live > max_heap {
            exit::heap_limit_reached();
        }
        // The verifier should see major collections too, however little the program keeps.
        let least = if settings().verify_heap { 0 } else { MIN_GROWTH };
        // Growth in proportion to all the work that a major collection does keeps the total cost linear.
        let growth = (self.old_live * 3 / 2 + work.stack + tables().nodes_length).max(least);
        self.old_limit = self.old_live + growth.min((max_heap - live).max(live / 8));

        let needed = (self.old_limit + 2 * headroom).max(MIN_OLD_REGION).next_multiple_of(GRAIN);
        // SAFETY: everything live is now below `old_top` in the new region.
        unsafe {
            if from.size() <= MAX_SPARE_REGION {
                self.spare = from;
            } else {
                from.release();
            }
            if to.size() > needed.max(MAX_SPARE_REGION) {
                self.old.end = to.start + needed;
                Region { start: self.old.end, end: to.end }.release();
            }
        }
    }

    fn new_old_region(&mut self, least: usize, wanted: usize) -> Region {
        let spare = std::mem::take(&mut self.spare);
        if spare.size() >= wanted.min(MAX_SPARE_REGION).max(least) {
            return spare;
        }
        // SAFETY: nothing is in it.
        unsafe { spare.release() };
        let mut size = wanted.max(MIN_OLD_REGION);
        loop {
            if let Some(region) = Region::new(size) {
                // A program that keeps little should not pay for a huge page.
                let ordinary = if self.old_live < MIN_GROWTH { GRAIN } else { 0 };
                Region { start: region.start + ordinary, ..region }.prefer_huge_pages();
                return region;
            }
            if size == least {
                exit::out_of_memory();
            }
            size = (size / 4 * 3).max(least);
        }
    }

    /// Moves what is live out of the young generation and, if `MAJOR`, out of `old_from`.
    unsafe fn copy<const MAJOR: bool>(
        &mut self,
        roots: &mut [usize],
        old_from: Region,
        survivors: Survivors,
    ) -> Work {
        let remembered = std::mem::take(&mut self.remembered);
        let old_before = self.old_top;
        let (young_from, young_to) = self.young.flip();
        let mut copier = Copier::<MAJOR>::new(young_from, young_to, old_from, self.old, old_before);
        unsafe {
            // What old words and deep frames refer to goes first, while nothing has been kept young.
            let mut link = std::ptr::replace(&raw mut MACHINE.remembered, std::ptr::null());
            if !MAJOR {
                remembered.into_iter().for_each(|slot| copier.evacuate::<true>(slot));
                while let Some(&[slot, next]) = link.as_ref() {
                    copier.evacuate::<true>(slot as *mut usize);
                    link = next as *const [usize; 2];
                }
            }
            let stack = stack::seal_deep_frames(|frame| copier.evacuate_frame::<true>(frame));
            if survivors == Survivors::Tenure {
                stack::for_each_open_frame(|frame| copier.evacuate_frame::<true>(frame));
                roots.iter_mut().for_each(|root| copier.evacuate::<true>(root));
            } else {
                stack::for_each_open_frame(|frame| copier.evacuate_frame::<false>(frame));
                roots.iter_mut().for_each(|root| copier.evacuate::<false>(root));
            }
            copier.drain();
            let young_top;
            (young_top, self.old_top, self.remembered) = copier.finish();
            self.young.set_survivors(Region { start: young_to, end: young_top });
            let copied = self.old_top - old_before + young_top - young_to;
            self.stats.bytes_copied += copied;
            Work { copied, stack }
        }
    }
}

/// How many bytes a collection copied, and how many of the stack it read.
struct Work {
    copied: usize,
    stack: usize,
}
