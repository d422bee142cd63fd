//! The collector's inner loop: Cheney's algorithm, into a survivor space and the old generation.
//!
//! What an old word refers to is tenured at once, since it would survive until the next major collection
//! anyway. An evaluated thunk is never copied: whatever pointed to it gets its value.

use super::large;
use super::young::NURSERY;
use crate::layout::{MIN_THUNK_WORDS, NO_CONSTANT, RESET_WORD, SELECTOR, TAG_MASK, UPPER_HALF, WORD};
use crate::memory::Region;
use crate::object::{Descriptor, address, is_immediate, is_tagged, is_young};
use crate::stack::FrameMap;
use crate::state::tables;

/// The header of an object that has moved is its new pointer, with this bit set.
const MOVED: usize = 1 << 63;
/// How many thunks to look through to find what a selector selects from.
const SELECTOR_FUEL: usize = 32;

pub(super) struct Copier<const MAJOR: bool> {
    young_from: Region,
    old_from: Region,
    old_to: Region,
    young_scan: usize,
    young_top: usize,
    old_scan: usize,
    old_top: usize,
    remembered: Vec<*mut usize>,
    /// Large objects and constant applicative forms that are live but not yet scanned.
    unmoved: Vec<*mut usize>,
    marked_nodes: Vec<bool>,
    selectors: Vec<*mut usize>,
}

impl<const MAJOR: bool> Copier<MAJOR> {
    pub(super) fn new(
        young_from: Region,
        young_to: usize,
        old_from: Region,
        old_to: Region,
        old_top: usize,
    ) -> Self {
        Copier {
            young_from,
            old_from,
            old_to,
            young_scan: young_to,
            young_top: young_to,
            old_scan: old_top,
            old_top,
            remembered: Vec::new(),
            unmoved: Vec::new(),
            marked_nodes: vec![false; if MAJOR { tables().nodes_length } else { 0 }],
            selectors: Vec::new(),
        }
    }

    /// The new ends of the survivor space and the old generation, and the old words that point to the former.
    pub(super) fn finish(self) -> (usize, usize, Vec<*mut usize>) {
        (self.young_top, self.old_top, self.remembered)
    }

    #[inline(always)]
    fn moves(&self, pointer: usize) -> bool {
        self.young_from.contains(pointer) || MAJOR && self.old_from.contains(pointer)
    }

    /// Moves what `slot` refers to and updates it. `OLD` says that the slot counts as old.
    #[inline(always)]
    pub(super) unsafe fn evacuate<const OLD: bool>(&mut self, slot: *mut usize) {
        unsafe {
            let mut value = *slot;
            if is_immediate(value) {
                return;
            }
            loop {
                if !self.moves(value) {
                    if MAJOR {
                        self.keep(value);
                    }
                    break;
                }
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

    #[cold]
    #[inline(never)]
    fn remember(&mut self, slot: *mut usize) {
        self.remembered.push(slot);
    }

    #[inline(always)]
    unsafe fn copy(&mut self, pointer: usize, words: usize, tenure: bool) -> usize {
        let top = if tenure || !NURSERY.contains(pointer) { &mut self.old_top } else { &mut self.young_top };
        let (from, to) = (address(pointer), *top as *mut usize);
        *top += words * WORD;
        let moved = to as usize | pointer & TAG_MASK;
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

    #[inline(never)]
    unsafe fn copy_special(&mut self, pointer: usize, descriptor: Descriptor, tenure: bool) -> usize {
        unsafe {
            if descriptor.kind() == SELECTOR {
                self.shorten_selectors(pointer, tenure)
            } else {
                self.copy(pointer, descriptor.extent().1, tenure)
            }
        }
    }

    /// Replaces a selector by the field that it would select, so that it keeps the other fields alive no
    /// longer: in `let (a, b) = span p xs`, `b` must not hold on to `a`. The field may be a selector too.
    unsafe fn shorten_selectors(&mut self, selector: usize, tenure: bool) -> usize {
        unsafe {
            let mut value = selector;
            let mut copied = false;
            while !is_tagged(value) && self.moves(value) && is_selector(*address(value)) {
                let Some(field) = selected(value, &mut { SELECTOR_FUEL }) else {
                    value = self.copy(value, MIN_THUNK_WORDS, tenure);
                    copied = true;
                    break;
                };
                // A chain that comes back to this selector depends on itself, and so ends in a black hole.
                *address(value) = tables().black_hole;
                self.selectors.push(address(value));
                value = field;
            }
            if !copied {
                let slots_before = self.remembered.len();
                if tenure {
                    self.evacuate::<true>(&mut value)
                } else {
                    self.evacuate::<false>(&mut value)
                }
                // `value` is not a word of the heap; the caller remembers the one that is.
                self.remembered.truncate(slots_before);
            }
            for selector in self.selectors.drain(..) {
                *selector = if is_tagged(value) { value } else { value | MOVED };
            }
            value
        }
    }

    /// Notes a pointer to something that stays where it is.
    #[inline(never)]
    unsafe fn keep(&mut self, pointer: usize) {
        let tables = tables();
        let object = address(pointer);
        unsafe {
            if (tables.statics_start..tables.statics_end).contains(&pointer) {
                self.mark_node(*object.sub(1) as u32);
            } else if !is_young(pointer) && !self.old_to.contains(pointer) && large::mark(object) {
                self.unmoved.push(object);
            }
        }
    }

    #[inline(always)]
    unsafe fn mark_node(&mut self, node: u32) {
        if node != 0 && !self.marked_nodes[node as usize] {
            unsafe { self.mark_reachable_nodes(node) };
        }
    }

    #[inline(never)]
    unsafe fn mark_reachable_nodes(&mut self, first: u32) {
        let tables = tables();
        let nodes = unsafe { std::slice::from_raw_parts(tables.nodes, tables.nodes_length) };
        let mut pending = vec![first];
        while let Some(node) = pending.pop() {
            let node = node as usize;
            if !std::mem::replace(&mut self.marked_nodes[node], true) {
                if nodes[node] != NO_CONSTANT {
                    self.unmoved.push((tables.statics_start + nodes[node] as usize) as *mut usize);
                }
                pending.extend_from_slice(&nodes[node + 2..][..nodes[node + 1] as usize]);
            }
        }
    }

    #[inline(always)]
    pub(super) unsafe fn evacuate_frame<const OLD: bool>(&mut self, frame: FrameMap) {
        unsafe {
            frame.for_each_root(|slot| self.evacuate::<OLD>(slot));
            if MAJOR {
                self.mark_node(frame.node());
            }
        }
    }

    /// Evacuates what an object refers to, and gives its size in bytes.
    #[inline(always)]
    unsafe fn scan<const OLD: bool>(&mut self, object: *mut usize) -> usize {
        unsafe {
            let header = *object;
            let descriptor = Descriptor::of(header);
            if MAJOR && header & 1 == 0 && !descriptor.is_special() {
                self.mark_node((descriptor.0 >> UPPER_HALF) as u32);
            }
            let (pointers, words) = descriptor.extent();
            for at in 0..pointers {
                self.evacuate::<OLD>(object.add(1 + at));
            }
            words * WORD
        }
    }

    #[inline(never)]
    unsafe fn scan_unmoved(&mut self, object: *mut usize) {
        unsafe {
            let is_constant = (tables().statics_start..tables().statics_end).contains(&(object as usize));
            if is_constant && let code @ 1.. = *object.add(RESET_WORD) {
                // Its code may run again, even if it is running now.
                self.mark_node((Descriptor::of(code).0 >> UPPER_HALF) as u32);
                if is_tagged(*object) {
                    *object = code;
                }
            }
            if is_constant && is_tagged(*object) {
                self.evacuate::<true>(object);
            } else {
                self.scan::<true>(object);
            }
        }
    }

    /// Goes on until everything that has been reached is scanned.
    #[inline(never)]
    pub(super) unsafe fn drain(&mut self) {
        let (mut old_scan, mut young_scan) = (self.old_scan, self.young_scan);
        unsafe {
            loop {
                while old_scan < self.old_top {
                    old_scan += self.scan::<true>(old_scan as *mut usize);
                }
                if let Some(object) = self.unmoved.pop() {
                    self.scan_unmoved(object);
                } else if young_scan == self.young_top {
                    break;
                }
                while young_scan < self.young_top {
                    young_scan += self.scan::<false>(young_scan as *mut usize);
                }
            }
        }
        (self.old_scan, self.young_scan) = (old_scan, young_scan);
    }
}

/// Whether a thunk with this header is a selector that has been neither evaluated nor moved.
unsafe fn is_selector(header: usize) -> bool {
    !is_tagged(header) && header & MOVED == 0 && unsafe { Descriptor::of(header) }.kind() == SELECTOR
}

/// What a selector would give, if what it selects from is evaluated. Moving an object overwrites only
/// its header, so the fields of either copy will do.
unsafe fn selected(selector: usize, fuel: &mut usize) -> Option<usize> {
    unsafe {
        let field = Descriptor::of(*address(selector)).length();
        let mut subject = *address(selector).add(1);
        while !is_tagged(subject) {
            *fuel = fuel.checked_sub(1)?;
            let header = *address(subject);
            subject = if is_tagged(header) {
                header
            } else if header & MOVED != 0 {
                header & !MOVED
            } else if is_selector(header) {
                selected(subject, fuel)?
            } else {
                return None;
            };
        }
        (!is_immediate(subject)).then(|| *address(subject).add(field))
    }
}
