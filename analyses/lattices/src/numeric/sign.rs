use super::{Interval, Intervals};
use crate::{Lattice, Widening};

/// The signs that a number may have.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Sign(u8);

impl Sign {
    /// Below 0.
    pub const NEGATIVE: Sign = Sign(1);
    /// Just 0.
    pub const ZERO: Sign = Sign(2);
    /// Above 0.
    pub const POSITIVE: Sign = Sign(4);

    const RANGES: [(Sign, Interval); 3] = [
        (Sign::NEGATIVE, Interval::at_most(-1)),
        (Sign::ZERO, Interval::exactly(0)),
        (Sign::POSITIVE, Interval::at_least(1)),
    ];

    /// The sign of one number.
    pub fn of(number: i64) -> Sign {
        Sign::within(Interval::exactly(number))
    }

    /// The signs of the numbers in `interval`.
    pub fn within(interval: Interval) -> Sign {
        Sign::those(|sign| Intervals.meet(&sign.hull(), &interval) != Interval::EMPTY)
    }

    /// The least interval that holds every number with one of these signs.
    pub fn hull(self) -> Interval {
        self.ranges().fold(Interval::EMPTY, |hull, range| Intervals.join(&hull, &range))
    }

    /// The signs that an operation can give, found by running it on each pair of single signs.
    ///
    /// ```
    /// use keen_lattices::{Interval, Sign};
    /// assert_eq!(Sign::NEGATIVE.combine(Sign::NEGATIVE, Interval::times), Sign::POSITIVE);
    /// ```
    pub fn combine(self, other: Sign, operation: impl Fn(Interval, Interval) -> Interval) -> Sign {
        let pairs = self.ranges().flat_map(|a| other.ranges().map(move |b| (a, b)));
        pairs.fold(Signs.bottom(), |all, (a, b)| Signs.join(&all, &Sign::within(operation(a, b))))
    }

    /// The single signs that pass `test`, together.
    pub(super) fn those(test: impl Fn(Sign) -> bool) -> Sign {
        Sign(Sign::RANGES.iter().filter(|(sign, _)| test(*sign)).map(|(sign, _)| sign.0).sum())
    }

    fn ranges(self) -> impl Iterator<Item = Interval> {
        Sign::RANGES.into_iter().filter(move |(sign, _)| Signs.leq(sign, &self)).map(|(_, range)| range)
    }
}

/// The eight sets of signs, ordered by inclusion.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Signs;

impl Lattice for Signs {
    type Element = Sign;

    fn bottom(&self) -> Sign {
        Sign(0)
    }
    fn top(&self) -> Sign {
        Sign::those(|_| true)
    }
    fn leq(&self, a: &Sign, b: &Sign) -> bool {
        a.0 & !b.0 == 0
    }
    fn join(&self, a: &Sign, b: &Sign) -> Sign {
        Sign(a.0 | b.0)
    }
    fn meet(&self, a: &Sign, b: &Sign) -> Sign {
        Sign(a.0 & b.0)
    }
}

/// The lattice is finite, so nothing need be given up.
impl Widening for Signs {
    fn widen(&self, old: &Sign, new: &Sign) -> Sign {
        self.join(old, new)
    }
    fn narrow(&self, _old: &Sign, new: &Sign) -> Sign {
        *new
    }
}
