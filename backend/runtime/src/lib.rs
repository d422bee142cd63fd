//! The run-time system of programs that Keen compiles: start-up, the collector, exceptions, arrays and
//! large integers.
//!
//! Generated code reaches it through C symbols that begin with `keen_`. Its only Rust interface is
//! [`layout`], the contract with the code generator. A program has one thread, so all state is global.

// A part of the `keen` command, with no stable interface.
#![doc(hidden)]

#[doc(hidden)]
pub mod layout;

#[cfg(keen_standalone)]
mod allocator;
mod arch;
mod arrays;
mod chars;
mod exit;
mod heap;
mod integer;
mod memory;
mod object;
mod settings;
mod signals;
mod stack;
mod start;
mod state;
mod stats;
