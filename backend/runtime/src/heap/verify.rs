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
use crate::layout::{ARITY_SHIFT, NO_CONSTANT, SELECTOR, UPPER_HALF, WORD};
use crate::memory::Region;
use crate::object::{Descriptor, address, code_address, is_immediate, is_tagged, is_young};
use crate::stack::{self, FrameMap};
use crate::state::{MACHINE, STACK, tables};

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
pub(super) unsafe fn check(heap: &Heap, roots: &[usize], moved_from: usize) {
    unsafe {
        let stack_size = STACK.get().top() - MACHINE.frame as usize;
        let whole = moved_from == 0 || heap.old_size() + stack_size <= SMALL;
        let examined = Region { start: if whole { heap.old.start } else { moved_from }, end: heap.old_top };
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
    unsafe fn frame(&mut self, frame: FrameMap, sealed: bool) {
        unsafe {
            frame.for_each_root(|slot| {
                require(!(sealed && is_young(*slot)), *slot, "is young but beyond the watermark");
                self.pending.push(*slot);
            });
            self.node(frame.node());
            self.drain();
        }
    }

    unsafe fn node(&mut self, first: u32) {
        let tables = tables();
        let nodes = unsafe { std::slice::from_raw_parts(tables.nodes, tables.nodes_length) };
        let mut pending = Vec::from_iter((self.whole && first != 0).then_some(first));
        while let Some(node) = pending.pop() {
            if self.seen_nodes.insert(node) {
                let node = node as usize;
                if nodes[node] != NO_CONSTANT {
                    self.pending.push(tables.statics_start + nodes[node] as usize);
                }
                pending.extend_from_slice(&nodes[node + 2..][..nodes[node + 1] as usize]);
            }
        }
    }

    unsafe fn drain(&mut self) {
        while let Some(value) = self.pending.pop() {
            if !is_immediate(value) && self.is_new(value) {
                unsafe { self.object(value) };
            }
        }
    }

    /// Checks where a pointer leads, and says whether that object is still to be examined.
    fn is_new(&mut self, pointer: usize) -> bool {
        let (heap, tables) = (self.heap, tables());
        if self.examined.contains(pointer) {
            return !std::mem::replace(&mut self.seen_old[(pointer - self.examined.start) / WORD], true);
        }
        if (heap.old.start..heap.old_top).contains(&pointer) || !self.seen_others.insert(pointer) {
            return false;
        }
        if heap.young.survivors().contains(pointer) {
            return true;
        }
        let is_static = (tables.statics_start..tables.statics_end).contains(&pointer);
        require(is_static || heap.large.contains(address(pointer)), pointer, "points outside the heap");
        self.whole
    }

    unsafe fn object(&mut self, pointer: usize) {
        let (object, tables) = (address(pointer), tables());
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
    unsafe fn contents(&mut self, object: *mut usize) -> usize {
        unsafe {
            let descriptor = Descriptor::of(*object);
            let (pointers, words) = descriptor.extent();
            require(pointers < words, object as usize, "has more fields than words");
            if *object & 1 == 0 && !descriptor.is_special() {
                self.node((descriptor.0 >> UPPER_HALF) as u32);
            }
            (1..=pointers).for_each(|at| self.slot(object.add(at)));
            words
        }
    }

    unsafe fn slot(&mut self, slot: *mut usize) {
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
