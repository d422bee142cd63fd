//! Fuel that is earned by progress, so that work which leads nowhere stops early.

use std::hash::Hash;

use rustc_hash::FxHashSet;

/// It allows a few steps at first, and more for each new piece of work of kind `K`, up to a ceiling.
pub(super) struct Fuel<K> {
    pub spent: usize,
    allowed: usize,
    pub ceiling: usize,
    rewarded: FxHashSet<K>,
}

impl<K: Hash + Eq> Fuel<K> {
    pub fn new(allowed: usize, ceiling: usize) -> Self {
        Fuel { spent: 0, allowed, ceiling, rewarded: FxHashSet::default() }
    }

    /// False once it has run out.
    #[inline]
    pub fn spend(&mut self, steps: usize) -> bool {
        self.spent += steps;
        self.spent <= self.allowed.min(self.ceiling)
    }

    pub fn reward(&mut self, work: K, steps: usize) {
        if self.rewarded.insert(work) {
            self.allowed += steps;
        }
    }

    /// Allows at least so many further steps, the ceiling aside.
    pub fn top_up(&mut self, steps: usize) {
        self.allowed = self.allowed.max(self.spent + steps);
    }
}
