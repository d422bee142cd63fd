//! What the running program says about itself.

use std::ffi::CStr;

use crate::global::Global;
use crate::layout::{NO_CONSTANT, Tables};

pub(crate) static TABLES: Global<&'static Tables> = Global::unset();

#[inline(always)]
pub(crate) fn tables() -> &'static Tables {
    // SAFETY: it is set first of all and never changes.
    unsafe { TABLES.read() }
}

#[inline(always)]
pub(crate) fn is_static(pointer: usize) -> bool {
    (tables().statics_start..tables().statics_end).contains(&pointer)
}

/// The members of a JSON object for each place at which thunks are counted.
pub(crate) fn places() -> impl Iterator<Item = &'static CStr> {
    let mut next = tables().places;
    (0..tables().counter_count).map(move |_| {
        // SAFETY: the tables hold a string for each place.
        let place = unsafe { CStr::from_ptr(next) };
        next = next.wrapping_add(place.count_bytes() + 1);
        place
    })
}

/// A node's constant applicative form, if it has one, and the nodes that it leads to.
pub(crate) fn node(node: u32) -> (Option<usize>, &'static [u32]) {
    // SAFETY: the code generator wrote a table of this length.
    let nodes = unsafe { std::slice::from_raw_parts(tables().nodes, tables().nodes_length) };
    let [offset, count] = [0, 1].map(|field| nodes[node as usize + field]);
    let constant = (offset != NO_CONSTANT).then(|| tables().statics_start + offset as usize);
    (constant, &nodes[node as usize + 2..][..count as usize])
}
