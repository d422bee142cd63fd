//! What bounds the number of patterns. Every bound belongs to one piece of code, so a large program does not
//! coarsen the binding times of a small part of it.
//!
//! A call is charged to its *sponsor*: the nearest call, itself or above it, whose inputs hold no closure. So
//! `map f` is charged to whoever made `f`, and not to `map`, which the whole program shares.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::time::Time;
use crate::evaluator::code::CodeId;

/// Further patterns of one piece of code for one sponsor are joined into one.
const MOST_PATTERNS: usize = 16;
/// The nodes that may be analysed for a sponsor: so many for each of its own, and so many besides.
const NODES: (usize, usize) = (12, 20_000);

#[derive(Default)]
pub(super) struct Budgets {
    /// For each sponsor, the nodes that are left.
    nodes: FxHashMap<CodeId, usize>,
    /// By sponsor and piece of code.
    patterns: FxHashMap<(CodeId, CodeId), Patterns>,
}

#[derive(Default)]
struct Patterns {
    count: usize,
    latest: Rc<[Time]>,
}

impl Budgets {
    /// Notes a new pattern of `code`, whose body has `size` nodes.
    pub fn charge(&mut self, sponsor: CodeId, code: CodeId, size: usize, inputs: &Rc<[Time]>) {
        // A sponsor's first call is its own.
        let left = self.nodes.entry(sponsor).or_insert(NODES.0 * size + NODES.1);
        *left = left.saturating_sub(size);
        let patterns = self.patterns.entry((sponsor, code)).or_default();
        *patterns = Patterns { count: patterns.count + 1, latest: inputs.clone() };
    }

    /// The pattern that a new one must be joined with, if there are too many.
    pub fn crowding(&self, sponsor: CodeId, code: CodeId) -> Option<Rc<[Time]>> {
        let Patterns { count, latest } = self.patterns.get(&(sponsor, code))?;
        (*count >= MOST_PATTERNS).then(|| latest.clone())
    }

    pub fn is_spent(&self, sponsor: CodeId) -> bool {
        self.nodes.get(&sponsor) == Some(&0)
    }

    pub fn is_any_spent(&self) -> bool {
        self.nodes.values().any(|&left| left == 0)
    }
}
