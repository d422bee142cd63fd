//! The solver, for equations over a lattice that need no other state.

use std::hash::Hash;

use super::{Semilattice, Solver, System};
use crate::Lattice;

/// Unknowns named by `K`, in a lattice without infinite ascending chains. Each starts at the bottom.
///
/// ```
/// use keen_lattices::{Equations, Truth};
///
/// // Which functions can come to call number 2?
/// let calls: [&[usize]; 4] = [&[1], &[0, 2], &[], &[3]];
/// let mut reaches = Equations::new(Truth);
/// reaches.least(0..4, |reaches, &f| f == 2 || calls[f].iter().any(|&callee| reaches.read(callee)));
/// assert_eq!([0, 1, 2, 3].map(|f| reaches.value(&f)), [true, true, true, false]);
/// ```
pub struct Equations<K, L: Lattice> {
    lattice: L,
    solver: Solver<K, L::Element>,
}

impl<K: Clone + Eq + Hash, L: Lattice> Equations<K, L> {
    /// No unknowns yet.
    pub fn new(lattice: L) -> Self {
        Equations { lattice, solver: Solver::default() }
    }

    /// Raises each of `keys` to the least value that is above what `equation` gives for it.
    pub fn least(
        &mut self,
        keys: impl IntoIterator<Item = K>,
        mut equation: impl FnMut(&mut Self, &K) -> L::Element,
    ) {
        for key in keys {
            let unknown = self.solver.unknown(key, self.lattice.bottom());
            self.solver.schedule(unknown);
        }
        self.solve(|this, unknown| {
            let key = this.solver.key(unknown).clone();
            equation(this, &key)
        });
    }

    /// Raises each of `sources` to include its value, and lets that flow along the edges that `successors` gives.
    pub fn spread<S: IntoIterator<Item = K>>(
        &mut self,
        sources: impl IntoIterator<Item = (K, L::Element)>,
        mut successors: impl FnMut(&K) -> S,
    ) {
        for (source, value) in sources {
            self.pass_on(source, &value);
            self.least([], |this, key| {
                let value = this.value(key);
                successors(key).into_iter().for_each(|next| this.pass_on(next, &value));
                value
            });
        }
    }

    fn pass_on(&mut self, key: K, value: &L::Element) {
        let unknown = self.solver.unknown(key, self.lattice.bottom());
        if self.raise(unknown, value) {
            self.solver.schedule(unknown);
        }
    }

    /// The value of `key` so far, for an equation. That is evaluated again if the value grows.
    pub fn read(&mut self, key: K) -> L::Element {
        let unknown = self.solver.unknown(key, self.lattice.bottom());
        self.solver.read(unknown).clone()
    }

    /// The value of `key` in the solution.
    pub fn value(&self, key: &K) -> L::Element {
        self.solver.find(key).map_or_else(|| self.lattice.bottom(), |found| self.solver.value(found).clone())
    }
}

impl<K, L: Lattice> System for Equations<K, L> {
    type Key = K;
    type Value = L::Element;

    fn solver(&mut self) -> &mut Solver<K, L::Element> {
        &mut self.solver
    }

    fn lattice(&mut self) -> &mut impl Semilattice<Value = L::Element> {
        &mut self.lattice
    }
}
