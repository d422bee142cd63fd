//! The compiler's stack. Every pass recurses over the program, whose depth only the documented limits bound.

use anyhow::{Context, Result};

/// Only the pages that are touched take memory.
const PREFERRED_SIZE: usize = 4 << 30;
const LEAST_SIZE: usize = 16 << 20;

pub fn run_on_large_stack<T: Send>(work: impl FnOnce() -> Result<T> + Send) -> Result<T> {
    let work = std::sync::Mutex::new(Some(work));
    let run = || work.lock().ok()?.take().map(|work| work());
    // Under `ulimit -v` the stack must leave room for the heap.
    let mut size = address_space_limit().map_or(PREFERRED_SIZE, |limit| PREFERRED_SIZE.min(limit / 4));
    std::thread::scope(|scope| {
        let thread = loop {
            match std::thread::Builder::new()
                .name("keen".to_owned())
                .stack_size(size)
                .spawn_scoped(scope, run)
            {
                Err(_) if size > LEAST_SIZE => size /= 2,
                result => break result.context("cannot reserve the compiler's stack")?,
            }
        };
        thread.join().ok().flatten().context("the compiler's thread was lost")?
    })
}

fn address_space_limit() -> Option<usize> {
    let limits = std::fs::read_to_string("/proc/self/limits").ok()?;
    let line = limits.lines().find_map(|line| line.strip_prefix("Max address space"))?;
    line.split_whitespace().next()?.parse().ok()
}
