//! What shapes need of a description of numbers.

use std::hash::Hash;

use keen_lattices::{Interval, Intervals, Sign, SignedIntervals, Signs, Widening};

/// A lattice of sets of integers. It describes `Int`s, `Integer`s, code points and the lengths of arrays.
///
/// Arithmetic is done on intervals, so a domain need only convert to them and back.
pub trait Scalars: Widening<Element: Hash> + Clone + 'static {
    /// An element that holds every number in `range`.
    fn describe(&self, range: Interval) -> Self::Element;

    /// An interval that holds every number in `element`.
    fn range(&self, element: &Self::Element) -> Interval;
}

impl Scalars for Intervals {
    fn describe(&self, range: Interval) -> Interval {
        range
    }
    fn range(&self, element: &Interval) -> Interval {
        *element
    }
}

impl Scalars for Signs {
    fn describe(&self, range: Interval) -> Sign {
        Sign::within(range)
    }
    fn range(&self, element: &Sign) -> Interval {
        element.hull()
    }
}

impl Scalars for SignedIntervals {
    fn describe(&self, range: Interval) -> (Interval, Sign) {
        (range, Sign::within(range))
    }
    fn range(&self, element: &(Interval, Sign)) -> Interval {
        element.0
    }
}

/// The only member of `range`, if it has just one.
pub(super) fn only_member(range: Interval) -> Option<i64> {
    range.low().filter(|&low| range.high() == Some(low))
}

/// The interval between two ends, either of which may be missing.
pub(super) fn with_ends(low: Option<i64>, high: Option<i64>) -> Interval {
    match (low, high) {
        (Some(low), Some(high)) => Interval::between(low, high),
        (Some(low), None) => Interval::at_least(low),
        (None, Some(high)) => Interval::at_most(high),
        (None, None) => Interval::ALL,
    }
}
