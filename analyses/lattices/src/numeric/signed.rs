//! The reduced product of intervals and signs (Cousot and Cousot 1979), put together from the combinators.
//!
//! Both describe the same thing: a range of negative numbers, perhaps zero, and a range of positive ones.

use super::{Interval, Intervals, Sign, Signs};
use crate::{Connection, Lattice, Pair, Reduced, Widening};

/// The intervals within one interval.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Within(Interval);

impl Lattice for Within {
    type Element = Interval;

    fn bottom(&self) -> Interval {
        Interval::EMPTY
    }
    fn top(&self) -> Interval {
        self.0
    }
    fn leq(&self, a: &Interval, b: &Interval) -> bool {
        Intervals.leq(a, b)
    }
    fn join(&self, a: &Interval, b: &Interval) -> Interval {
        Intervals.join(a, b)
    }
    fn meet(&self, a: &Interval, b: &Interval) -> Interval {
        Intervals.meet(a, b)
    }
}

/// Describes a range for each sign by the join of what `describe` makes of each.
fn by_sign<A: Lattice + Copy + PartialEq + std::fmt::Debug + 'static>(
    target: A,
    describe: impl Fn(Sign) -> Connection<Within, A>,
) -> Connection<Pair<Pair<Within, Within>, Within>, A> {
    let joined = || {
        let join = move |(a, b): &(A::Element, A::Element)| target.join(a, b);
        Connection::new(Pair(target, target), target, join, |both| (both.clone(), both.clone()))
    };
    let up_to_zero = describe(Sign::NEGATIVE).product(describe(Sign::ZERO)).then(joined());
    up_to_zero.product(describe(Sign::POSITIVE)).then(joined())
}

/// An interval together with signs, each sharpening the other. Unlike an interval it can leave out zero.
#[derive(Clone, Debug)]
pub struct SignedIntervals(Reduced<Pair<Intervals, Signs>>);

impl Default for SignedIntervals {
    fn default() -> Self {
        let range = |sign: Sign| {
            Connection::new(
                Within(sign.hull()),
                Intervals,
                |&part| part,
                move |all| Intervals.meet(all, &sign.hull()),
            )
        };
        let signs = |sign: Sign| {
            let part = move |signs: &Sign| Signs.meet(signs, &sign).hull();
            Connection::new(Within(sign.hull()), Signs, |&part| Sign::within(part), part)
        };
        SignedIntervals(by_sign(Intervals, range).both(by_sign(Signs, signs)).reduced().target().clone())
    }
}

impl Lattice for SignedIntervals {
    type Element = (Interval, Sign);

    fn bottom(&self) -> Self::Element {
        self.0.bottom()
    }
    fn top(&self) -> Self::Element {
        (Interval::ALL, Signs.top())
    }
    fn leq(&self, a: &Self::Element, b: &Self::Element) -> bool {
        self.0.leq(a, b)
    }
    fn join(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.0.join(a, b)
    }
    fn meet(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.0.meet(a, b)
    }
}

/// The signs change at most three times, so reducing after each step cannot undo the intervals' widening for ever.
impl Widening for SignedIntervals {
    fn widen(&self, old: &Self::Element, new: &Self::Element) -> Self::Element {
        self.0.reduce(&(Intervals.widen(&old.0, &new.0), Signs.widen(&old.1, &new.1)))
    }
    fn narrow(&self, old: &Self::Element, new: &Self::Element) -> Self::Element {
        self.0.reduce(&(Intervals.narrow(&old.0, &new.0), Signs.narrow(&old.1, &new.1)))
    }
}
