//! The heap verifier, which `KEEN_VERIFY_HEAP` runs after every collection. It checks that
//!
//! - every reachable pointer is to a survivor, an old or large object, or a static one;
//! - every header is a descriptor, the address of code, or a thunk's value, as the pointer's tag says;
//! - every old word that holds a young pointer is remembered, and no frame beyond the watermark holds one.
//!
//! Once the heap and stack are large, a minor collection is followed only by a check of what it moved.

use std::collections::HashSet;

use super::Heap;
use crate::exit::internal_error;
use crate::layout::{ARITY_SHIFT, SELECTOR, WORD};
use crate::machine::MACHINE;
use crate::memory::Region;
use crate::object::{Descriptor, address, code_address, is_immediate, is_tagged, is_young};
use crate::program::{self, is_static, tables};
use crate::stack::{self, FrameMap};

/// Up to this many bytes of old objects and stack are checked whole every time.
const SMALL: usize = 128 << 10;

struct Verifier<'a> {
    heap: &'a Heap,
    /// The old objects to look inside.
    examined: Region,
    whole: bool,
    remembered: HashSet<*mut usize>,
    seen_old: Vec<bool>,
    seen_others: HashSet<usize>,
    seen_nodes: HashSet<u32>,
    pending: Vec<usize>,
}

/// `moved_from` is where this collection began to add to the old generation, or 0 if it was major.
///
/// # Safety
/// The program is parked, and a collection has just ended.
pub(super) unsafe fn check(heap: &Heap, roots: &[usize], moved_from: usize) {
    // SAFETY: what a minor collection tenured has no gaps, and each remembered word is in a live region.
    unsafe {
        let stack_size = stack::current().top() - MACHINE.frame as usize;
        let whole = moved_from == 0 || heap.old_size() + stack_size <= SMALL;
        let examined =
            Region { start: if whole { heap.old.used().start } else { moved_from }, end: heap.old.top };
        let mut verifier = Verifier {
            heap,
            examined,
            whole,
            remembered: heap.remembered.iter().copied().collect(),
            seen_old: vec![false; examined.size() / WORD],
            seen_others: HashSet::new(),
            seen_nodes: HashSet::new(),
            pending: roots.to_vec(),
        };
        if whole {
            stack::for_each_frame(|frame, sealed| verifier.frame(frame, sealed));
        } else {
            stack::for_each_open_frame(|frame| verifier.frame(frame, false));
            verifier.pending.extend(heap.remembered.iter().map(|&slot| *slot));
            let mut object = examined.start as *mut usize;
            while (object as usize) < examined.end {
                object = object.add(verifier.contents(object));
            }
        }
        verifier.drain();
    }
}

fn require(holds: bool, value: usize, fault: &str) {
    if !holds {
        internal_error(&format!("the heap verifier found that {value:#x} {fault}"));
    }
}

impl Verifier<'_> {
    fn frame(&mut self, frame: FrameMap, sealed: bool) {
        frame.for_each_root(|slot| {
            // SAFETY: it is a word of the frame.
            let value = unsafe { *slot };
            require(!(sealed && is_young(value)), value, "is young but beyond the watermark");
            self.pending.push(value);
        });
        self.node(frame.node());
        self.drain();
    }

    fn node(&mut self, first: u32) {
        let mut pending = Vec::from_iter((self.whole && first != 0).then_some(first));
        while let Some(node) = pending.pop() {
            if self.seen_nodes.insert(node) {
                let (constant, successors) = program::node(node);
                self.pending.extend(constant);
                pending.extend_from_slice(successors);
            }
        }
    }

    fn drain(&mut self) {
        while let Some(value) = self.pending.pop() {
            if !is_immediate(value) && self.is_new(value) {
                // SAFETY: `is_new` has checked where it leads.
                unsafe { self.object(value) };
            }
        }
    }

    /// Checks where a pointer leads, and says whether that object is still to be examined.
    fn is_new(&mut self, pointer: usize) -> bool {
        let heap = self.heap;
        if self.examined.contains(pointer) {
            return !std::mem::replace(&mut self.seen_old[(pointer - self.examined.start) / WORD], true);
        }
        if heap.old.used().contains(pointer) || !self.seen_others.insert(pointer) {
            return false;
        }
        if heap.young.survivors().contains(pointer) {
            return true;
        }
        require(
            is_static(pointer) || heap.large.contains(address(pointer)),
            pointer,
            "points outside the heap",
        );
        self.whole
    }

    /// # Safety
    /// The pointer leads into the heap or to a static object.
    unsafe fn object(&mut self, pointer: usize) {
        let (object, tables) = (address(pointer), tables());
        // SAFETY: the header is checked before it is followed.
        unsafe {
            let header = *object;
            if !is_tagged(pointer) && is_tagged(header) {
                return self.slot(object);
            }
            if header & 1 == 0 {
                let is_code = (tables.code_start..tables.code_end).contains(&code_address(header));
                require(is_code && !is_tagged(header), pointer, "has a header that is not code");
                require(is_tagged(pointer) == (header >> ARITY_SHIFT != 0), pointer, "has the wrong tag");
            } else {
                require(Descriptor(header).kind() != SELECTOR, pointer, "is a selector without code");
            }
            self.contents(object);
        }
    }

    /// Gives the object's size in words.
    ///
    /// # Safety
    /// Its header is a descriptor or the address of code.
    unsafe fn contents(&mut self, object: *mut usize) -> usize {
        // SAFETY: the fields lie within the object, as is checked.
        unsafe {
            let descriptor = Descriptor::of(*object);
            let (pointers, words) = descriptor.extent();
            require(pointers < words, object as usize, "has more fields than words");
            self.node(descriptor.node(*object));
            (1..=pointers).for_each(|at| self.slot(object.add(at)));
            words
        }
    }

    /// # Safety
    /// The word can be read.
    unsafe fn slot(&mut self, slot: *mut usize) {
        // SAFETY: as the caller promises.
        let value = unsafe { *slot };
        let crosses = is_young(value) && !is_young(slot as usize);
        require(
            !crosses || self.remembered.contains(&slot),
            value,
            "is young, in an old word not remembered",
        );
        self.pending.push(value);
    }
}
