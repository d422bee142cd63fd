use std::fmt;

use crate::{Lattice, Widening};

const INFINITY: i128 = i128::MAX;

/// A range of integers. Each end is an `i64` or is missing.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Interval {
    low: i128,
    high: i128,
}

impl Interval {
    /// No number.
    pub const EMPTY: Interval = Interval { low: INFINITY, high: -INFINITY };
    /// Every number.
    pub const ALL: Interval = Interval { low: -INFINITY, high: INFINITY };
    /// The values of a 64-bit `Int`.
    pub const INT: Interval = Interval::between(i64::MIN, i64::MAX);

    /// The numbers from `low` to `high`, both included.
    pub const fn between(low: i64, high: i64) -> Interval {
        if low > high { Interval::EMPTY } else { Interval { low: low as i128, high: high as i128 } }
    }

    /// One number.
    pub const fn exactly(number: i64) -> Interval {
        Interval::between(number, number)
    }

    /// The numbers from `low` up.
    pub const fn at_least(low: i64) -> Interval {
        Interval { low: low as i128, high: INFINITY }
    }

    /// The numbers from `high` down.
    pub const fn at_most(high: i64) -> Interval {
        Interval { low: -INFINITY, high: high as i128 }
    }

    /// The least member, unless the interval is empty or unbounded below.
    pub fn low(self) -> Option<i64> {
        self.low.try_into().ok()
    }

    /// The greatest member, unless the interval is empty or unbounded above.
    pub fn high(self) -> Option<i64> {
        self.high.try_into().ok()
    }

    /// Whether `number` is a member.
    pub fn contains(self, number: i64) -> bool {
        (self.low..=self.high).contains(&number.into())
    }

    /// The range of the sums of a member of each.
    pub fn plus(self, other: Interval) -> Interval {
        self.at_corners(other, |a, b| match (a.abs() == INFINITY, b.abs() == INFINITY) {
            (false, false) => a + b,
            // Opposite infinities cancel to anything; the other corners hold the extremes.
            (true, _) => a,
            (_, true) => b,
        })
    }

    /// The range of their differences.
    pub fn minus(self, other: Interval) -> Interval {
        self.plus(Interval { low: -other.high, high: -other.low })
    }

    /// The range of their products.
    pub fn times(self, other: Interval) -> Interval {
        self.at_corners(other, i128::saturating_mul)
    }

    /// An operation on integers, as it behaves on `Int`s: if it can overflow, the result can be anything.
    ///
    /// ```
    /// use keen_lattices::Interval;
    /// assert_eq!(Interval::at_least(0).wrapping(Interval::exactly(1), Interval::plus), Interval::ALL);
    /// ```
    pub fn wrapping(self, other: Interval, operation: fn(Interval, Interval) -> Interval) -> Interval {
        let result = operation(Intervals.meet(&self, &Interval::INT), Intervals.meet(&other, &Interval::INT));
        if Intervals.leq(&result, &Interval::INT) { result } else { Interval::ALL }
    }

    /// The range of an operation that has its extremes at the ends of its operands.
    fn at_corners(self, other: Interval, operation: impl Fn(i128, i128) -> i128) -> Interval {
        if self == Interval::EMPTY || other == Interval::EMPTY {
            return Interval::EMPTY;
        }
        let mut corners =
            [(self.low, other.low), (self.low, other.high), (self.high, other.low), (self.high, other.high)]
                .map(|(a, b)| operation(a, b));
        corners.sort_unstable();
        let [low, .., high] = corners;
        let Interval { low: least, high: greatest } = Interval::INT;
        Interval {
            low: if low < least { -INFINITY } else { low.min(greatest) },
            high: if high > greatest { INFINITY } else { high.max(least) },
        }
    }
}

impl fmt::Debug for Interval {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

impl fmt::Display for Interval {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.low(), self.high()) {
            _ if *self == Interval::EMPTY => write!(out, "∅"),
            (Some(low), Some(high)) => write!(out, "[{low}, {high}]"),
            (Some(low), None) => write!(out, "[{low}, ∞)"),
            (None, Some(high)) => write!(out, "(-∞, {high}]"),
            (None, None) => write!(out, "(-∞, ∞)"),
        }
    }
}

/// The intervals, ordered by inclusion.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Intervals;

impl Lattice for Intervals {
    type Element = Interval;

    fn bottom(&self) -> Interval {
        Interval::EMPTY
    }
    fn top(&self) -> Interval {
        Interval::ALL
    }
    fn leq(&self, a: &Interval, b: &Interval) -> bool {
        b.low <= a.low && a.high <= b.high
    }
    fn join(&self, a: &Interval, b: &Interval) -> Interval {
        Interval { low: a.low.min(b.low), high: a.high.max(b.high) }
    }
    fn meet(&self, a: &Interval, b: &Interval) -> Interval {
        let (low, high) = (a.low.max(b.low), a.high.min(b.high));
        if low > high { Interval::EMPTY } else { Interval { low, high } }
    }
}

/// Widening drops an end that moves, and narrowing fills in only an end that is missing.
impl Widening for Intervals {
    fn widen(&self, old: &Interval, new: &Interval) -> Interval {
        if *old == Interval::EMPTY {
            return *new;
        }
        Interval {
            low: if new.low < old.low { -INFINITY } else { old.low },
            high: if new.high > old.high { INFINITY } else { old.high },
        }
    }

    fn narrow(&self, old: &Interval, new: &Interval) -> Interval {
        if *new == Interval::EMPTY {
            return *new;
        }
        Interval {
            low: if old.low == -INFINITY { new.low } else { old.low },
            high: if old.high == INFINITY { new.high } else { old.high },
        }
    }
}
