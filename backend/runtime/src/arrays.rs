//! Making and copying arrays. Generated code reads and writes them itself.

use crate::exit;
use crate::heap::{Heap, Survivors};
use crate::layout::{ARRAY, BYTES, LENGTH_SHIFT, OBJECT_TAG, WORD};
use crate::object::{Descriptor, address, is_young};
use crate::state::HEAP;

fn header(kind: usize, length: usize) -> usize {
    if length >= 1 << 48 {
        exit::heap_limit_reached();
    }
    length << LENGTH_SHIFT | kind
}

#[unsafe(no_mangle)]
unsafe extern "C" fn keen_new_array(length: usize, element: usize) -> usize {
    let header = header(ARRAY, length);
    let mut roots = [element];
    unsafe {
        let heap = HEAP.get();
        // One collection is cheaper than remembering every word of a large array.
        if Heap::is_large(1 + length) && is_young(element) {
            heap.collect(&mut roots, 0, Survivors::Tenure);
        }
        let array = heap.allocate(1 + length, &mut roots);
        *array = header;
        std::slice::from_raw_parts_mut(array.add(1), length).fill(roots[0]);
        array as usize | OBJECT_TAG
    }
}

#[unsafe(no_mangle)]
pub(crate) unsafe extern "C" fn keen_new_bytes(length: usize) -> usize {
    let header = header(BYTES, length);
    let words = length.div_ceil(WORD);
    unsafe {
        let bytes = HEAP.get().allocate(1 + words, &mut []);
        *bytes = header;
        if !Heap::is_large(1 + words) {
            bytes.add(1).write_bytes(0, words);
        }
        bytes as usize | OBJECT_TAG
    }
}

/// Copies an array of values or of bytes.
#[unsafe(no_mangle)]
unsafe extern "C" fn keen_copy_array(array: usize) -> usize {
    let mut roots = [array];
    unsafe {
        let heap = HEAP.get();
        let (pointers, words) = Descriptor(*address(array)).extent();
        let copy = heap.allocate(words, &mut roots);
        copy.copy_from_nonoverlapping(address(roots[0]), words);
        if Heap::is_large(words) {
            let slots = (1..=pointers).map(|at| copy.add(at));
            slots.filter(|&slot| is_young(*slot)).for_each(|slot| heap.remember(slot));
        }
        copy as usize | OBJECT_TAG
    }
}
