//! What the solver needs of an analysis, and the iteration itself.

use super::{Solver, Unknown};
use crate::Lattice;

/// The part of a [`Lattice`] that solving needs. Every lattice is one. So are sets of closures, which have
/// joins but no useful meet, and which are interned as they are joined.
pub trait Semilattice {
    /// What is ordered.
    type Value: Clone + PartialEq;

    /// A value above both, which is `old` itself if that is above `new`.
    fn upper_bound(&mut self, old: &Self::Value, new: &Self::Value) -> Self::Value;
}

impl<L: Lattice> Semilattice for L {
    type Value = L::Element;

    fn upper_bound(&mut self, old: &L::Element, new: &L::Element) -> L::Element {
        self.join(old, new)
    }
}

/// An analysis that keeps its unknowns in a [`Solver`].
///
/// An *equation* gives a lower bound for an unknown. It [reads](Solver::read) what it depends on, and may
/// [raise](Self::raise) other unknowns on the way, as a call does the parameters of its callee.
pub trait System: Sized {
    /// What names an unknown.
    type Key;
    /// What an unknown holds.
    type Value: Clone + PartialEq;

    /// Where the unknowns are kept.
    fn solver(&mut self) -> &mut Solver<Self::Key, Self::Value>;

    /// How values are joined.
    fn lattice(&mut self) -> &mut impl Semilattice<Value = Self::Value>;

    /// What an unknown becomes when it has grown to `joined`. On a lattice of unbounded height this must
    /// sooner or later go further up, so that [`changes`](Solver::changes) come to an end.
    fn widen(&mut self, _unknown: Unknown, joined: Self::Value) -> Self::Value {
        joined
    }

    /// Makes an unknown include `value`, and says whether it grew.
    fn raise(&mut self, unknown: Unknown, value: &Self::Value) -> bool {
        let old = self.solver().value(unknown).clone();
        let joined = self.lattice().upper_bound(&old, value);
        if joined == old {
            return false;
        }
        let new = self.widen(unknown, joined);
        let grows = new != old;
        if grows {
            self.solver().change(unknown, new);
        }
        grows
    }

    /// Evaluates one unknown now, until it is not stale. If that is under way already, its value so far stands.
    fn settle(&mut self, unknown: Unknown, mut equation: impl FnMut(&mut Self, Unknown) -> Self::Value) {
        while self.solver().is_due(unknown) {
            run(self, unknown, &mut equation);
        }
    }

    /// Evaluates what is [scheduled](Solver::schedule), until nothing is.
    fn solve(&mut self, mut equation: impl FnMut(&mut Self, Unknown) -> Self::Value) {
        while let Some(unknown) = self.solver().next_scheduled() {
            self.settle(unknown, &mut equation);
        }
    }

    /// Evaluates [nested](Solver::nest) unknowns in turn until none is stale. The equation is given the
    /// position of each. If one becomes stale later, so does the unknown that is running now.
    fn solve_nested(
        &mut self,
        unknowns: &[Unknown],
        mut equation: impl FnMut(&mut Self, usize) -> Self::Value,
    ) {
        while unknowns.iter().any(|&unknown| self.solver().is_due(unknown)) {
            for (at, &unknown) in unknowns.iter().enumerate() {
                if self.solver().is_due(unknown) {
                    run(self, unknown, |system, _| equation(system, at));
                }
            }
        }
        self.solver().close(unknowns);
    }
}

fn run<S: System>(system: &mut S, unknown: Unknown, equation: impl FnOnce(&mut S, Unknown) -> S::Value) {
    system.solver().start(unknown);
    let found = equation(system, unknown);
    system.raise(unknown, &found);
    system.solver().finish(unknown);
}
