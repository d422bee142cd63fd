//! Descriptions of sets of integers, and the connections between them.

mod interval;
mod sign;
mod signed;

use std::collections::BTreeSet;

pub use interval::{Interval, Intervals};
pub use sign::{Sign, Signs};
pub use signed::SignedIntervals;

use crate::{Connection, Lattice, Powerset};

impl Connection<Powerset<i64>, Intervals> {
    /// Describes a set of numbers from `universe` by its least and greatest.
    pub fn intervals(universe: impl IntoIterator<Item = i64>) -> Self {
        by_members(universe, Intervals, Interval::exactly)
    }
}

impl Connection<Powerset<i64>, Signs> {
    /// Describes a set of numbers from `universe` by the signs that occur in it.
    pub fn signs(universe: impl IntoIterator<Item = i64>) -> Self {
        by_members(universe, Signs, Sign::of)
    }
}

impl Connection<Signs, Intervals> {
    /// Describes signs by the least interval that holds every number with one of them.
    pub fn sign_hull() -> Self {
        Connection::new(
            Signs,
            Intervals,
            |sign| sign.hull(),
            |interval| Sign::those(|sign| Intervals.leq(&sign.hull(), interval)),
        )
    }
}

/// The connection that describes a set by joining the descriptions of its members.
fn by_members<A: Lattice + Copy + 'static>(
    universe: impl IntoIterator<Item = i64>,
    lattice: A,
    describe: fn(i64) -> A::Element,
) -> Connection<Powerset<i64>, A> {
    let universe: BTreeSet<i64> = universe.into_iter().collect();
    Connection::new(
        Powerset(universe.clone()),
        lattice,
        move |set: &BTreeSet<i64>| {
            set.iter().fold(lattice.bottom(), |all, n| lattice.join(&all, &describe(*n)))
        },
        move |description| {
            universe.iter().copied().filter(|n| lattice.leq(&describe(*n), description)).collect()
        },
    )
}
