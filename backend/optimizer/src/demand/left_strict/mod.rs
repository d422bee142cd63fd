//! Left-strict cons: lists whose cells hold evaluated heads while their tails stay lazy.
//!
//! `producers` uses head-strictness to evaluate each head as its cell is built. `classes` then finds
//! the lists whose producers and consumers are all known, and `layout` gives those a type of their own
//! in which the head is unboxed.

mod classes;
mod layout;
mod producers;

pub(crate) use layout::lay_out;
pub(crate) use producers::evaluate_heads;
