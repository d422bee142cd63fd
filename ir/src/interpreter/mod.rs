//! The reference interpreter: call by need, with fuel. It defines what a program means.
//!
//! `code` resolves variables to slots, `machine` runs the result on explicit stacks, `primitives` does
//! its primitives, and `heap` holds and collects its objects. It expects a verified program.

mod code;
mod heap;
mod machine;
mod observe;
mod primitives;

pub use observe::{Partial, observe};

use crate::{Arena, Program};
use heap::Value;
use machine::Machine;

/// Serves the `system` primitive.
pub trait Host {
    /// Answers a request, or ends the program with an exit code.
    fn system(&mut self, service: i64, first: i64, second: i64) -> Result<i64, i32>;
}

impl<F: FnMut(i64, i64, i64) -> Result<i64, i32>> Host for F {
    fn system(&mut self, service: i64, first: i64, second: i64) -> Result<i64, i32> {
        self(service, first, second)
    }
}

/// What a run may use. The default is unlimited fuel, and 2 GB each of stack and heap.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    /// Steps, each about one node.
    pub fuel: u64,
    /// The size of the interpreter's own stacks.
    pub stack_bytes: usize,
    /// The size of the live objects.
    pub heap_bytes: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Limits { fuel: u64::MAX, stack_bytes: 1 << 31, heap_bytes: 1 << 31 }
    }
}

impl Limits {
    /// The default, with so many steps.
    pub fn with_fuel(fuel: u64) -> Self {
        Limits { fuel, ..Limits::default() }
    }
}

/// Why a run ended other than by returning.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Stop {
    /// The host ended the program, with this code.
    #[error("the program exited with code {0}")]
    Exit(i32),
    /// An exception escaped the entry point.
    #[error("an exception was not caught")]
    Exception,
    /// A thunk was needed while it was being evaluated.
    #[error("<<loop>>: a value depends on itself")]
    Loop,
    /// It took all the steps that it was allowed.
    #[error("the interpreter reached its fuel limit of {0} steps")]
    OutOfFuel(u64),
    /// It passed [`Limits::stack_bytes`].
    #[error("the interpreter reached its stack limit of {0} bytes")]
    StackLimit(usize),
    /// It passed [`Limits::heap_bytes`].
    #[error("the interpreter reached its heap limit of {0} bytes")]
    HeapLimit(usize),
    /// The program broke a promise that the verifier cannot check, and means nothing from here on.
    #[error("undefined behaviour in `{0}`")]
    Undefined(&'static str),
    /// There was nothing to run.
    #[error("the program has no entry point")]
    NoEntry,
}

/// Runs the program's `main`.
pub fn interpret(program: &Program, host: &mut dyn Host, limits: Limits) -> Result<(), Stop> {
    let arena = Arena::new();
    let mut machine = Machine::new(program, &arena, host, limits);
    let main = program.main.and_then(|main| machine.global(main)).ok_or(Stop::NoEntry)?;
    machine.call(main, &[Value::TOKEN]).map(drop)
}
