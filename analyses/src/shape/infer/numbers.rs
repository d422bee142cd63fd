//! The primitives on ranges. The shape of an array is the range of its length.

use keen_ir::{Atom, Con, Effect, ExprRef, Prim, Slot};
use keen_lattices::{Interval, Intervals, Lattice};

use super::{Inference, Scalars, Shape};
use crate::shape::scalars::{only_member, with_ends};

const CODE_POINTS: Interval = Interval::between(0, char::MAX as i64);
const NATURAL: Interval = Interval::at_least(0);
const POSITIVE: Interval = Interval::at_least(1);
const NEGATIVE: Interval = Interval::at_most(-1);

impl<S: Scalars> Inference<'_, '_, S> {
    pub(super) fn primitive(&mut self, expr: ExprRef, prim: Prim, args: &[Atom]) -> Shape {
        use Prim::*;
        let grammars = self.grammars;
        if prim.returns_tuple() || prim.effect() == Effect::Fails || args.len() > 2 {
            let args = self.atoms(args);
            let part = match prim {
                Raise | Unreachable | Throw => return Shape::BOTTOM,
                NewArray | NewBytes | CopyArray | CopyBytes | FreezeArray | FreezeBytes | Evaluate => args[0],
                Read8 => grammars.numbers(unsigned(8)),
                Read32 => grammars.numbers(unsigned(32)),
                _ => return Shape::TOP,
            };
            return grammars.tuple(&[Shape::TOP, part]);
        }
        // It does not evaluate its argument, and so answers even for one that has no value.
        if prim == IsEvaluated {
            return Shape::TOP;
        }
        let mut ranges = [Interval::ALL; 2];
        args.iter().zip(&mut ranges).for_each(|(&arg, range)| *range = self.range_of(arg));
        if let Some(test) = Comparison::of(prim) {
            let constant = |con| grammars.construct(&self.program.types, con, &[]);
            return match (test.assume(ranges, true), test.assume(ranges, false)) {
                (Some(_), Some(_)) => Shape::TOP,
                (Some(_), None) => constant(Con::TRUE),
                (None, Some(_)) => constant(Con::FALSE),
                (None, None) => Shape::BOTTOM,
            };
        }
        if ranges.contains(&Interval::EMPTY) {
            return Shape::BOTTOM;
        }
        if self.recording && matches!(prim, QuotInt | RemInt | DivInt | ModInt) {
            // One node may stand in several places.
            let seen = self.facts.operands.entry(std::ptr::from_ref(expr).addr()).or_insert(ranges);
            *seen = [0, 1].map(|side| Intervals.join(&seen[side], &ranges[side]));
        }
        let range = arithmetic(prim, ranges[0], ranges[1]);
        grammars.numbers(if prim.results() == [Slot::Int] { open(range) } else { range })
    }
}

/// Neither operand is empty, and those of type `Int` have both ends.
fn arithmetic(prim: Prim, a: Interval, b: Interval) -> Interval {
    use Prim::*;
    let below = |range: Interval| with_ends(Some(0), range.high().map(|high| high - 1));
    let up_to = |range: Interval| {
        if within(range, NATURAL) { with_ends(Some(0), range.high()) } else { Interval::ALL }
    };
    let distance = only_member(b).map(|distance| distance & 63);
    match (prim, distance) {
        (AddInt, _) => a.wrapping(b, Interval::plus),
        (SubInt, _) => a.wrapping(b, Interval::minus),
        (MulInt, _) => a.wrapping(b, Interval::times),
        (AddInteger, _) => a.plus(b),
        (SubInteger, _) => a.minus(b),
        (MulInteger, _) => a.times(b),
        (QuotInt | QuotInteger, _) if within(b, POSITIVE) => quotient(a, b, |n, d| n / d),
        (DivInt | DivInteger, _) if within(b, POSITIVE) => quotient(a, b, i64::div_euclid),
        (QuotWord, _) if within(a, NATURAL) && within(b, POSITIVE) => quotient(a, b, |n, d| n / d),
        (ModInt | ModInteger | RemWord, _) if within(b, POSITIVE) => Intervals.meet(&below(b), &up_to(a)),
        (RemInt | RemInteger, _) if within(b, POSITIVE) => {
            let either_sign = Intervals.join(&below(b), &Interval::exactly(0).minus(below(b)));
            Intervals.meet(&either_sign, &up_to(a))
        }
        (RemInt | RemInteger | RemWord | QuotWord, _) => up_to(a),
        (AndInt | AndInteger, _) => Intervals.meet(&up_to(a), &up_to(b)),
        (OrInt | XorInt, _) if within(a, NATURAL) && within(b, NATURAL) => {
            let highest = Intervals.join(&a, &b).high().unwrap_or(i64::MAX);
            unsigned(64 - highest.leading_zeros())
        }
        (ShiftLeft, Some(by @ ..63)) => a.wrapping(Interval::exactly(1 << by), Interval::times),
        (ShiftLeft, Some(_)) if a == Interval::exactly(1) => Interval::exactly(i64::MIN),
        (ShiftRightLogical, Some(by @ 1..)) if !within(a, NATURAL) => unsigned(64 - by as u32),
        (ShiftRight | ShiftRightLogical, Some(by)) => {
            with_ends(a.low().map(|low| low >> by), a.high().map(|high| high >> by))
        }
        (ShiftRight | ShiftRightLogical, None) => up_to(a),
        (PopCount | LeadingZeros | TrailingZeros, _) => Interval::between(0, 64),
        (CharToInt | IntToInteger, _) => a,
        (IntToChar, _) if within(a, CODE_POINTS) => a,
        (TextIndex, _) => CODE_POINTS,
        (IntegerToInt, _) if within(a, Interval::INT) => a,
        (WordToInteger, _) if within(a, NATURAL) => a,
        (ArrayLength | BytesLength, _) => Intervals.meet(&a, &NATURAL),
        (WordToInteger | TextLength | GcdInteger | PopCountInteger | BitLengthInteger, _) => NATURAL,
        (Index8, _) => unsigned(8),
        (Index32, _) => unsigned(32),
        _ => Interval::ALL,
    }
}

fn within(range: Interval, bound: Interval) -> bool {
    Intervals.leq(&range, &bound)
}

/// The numbers of so many bits, which are at most 63.
fn unsigned(bits: u32) -> Interval {
    Interval::between(0, ((1u64 << bits) - 1) as i64)
}

/// The divisors are positive. A missing end of theirs stands for numbers that leave at most -1 or 0.
fn quotient(dividends: Interval, divisors: Interval, divide: fn(i64, i64) -> i64) -> Interval {
    let least = divisors.low().unwrap_or(1);
    let by_greatest = |n: i64| divisors.high().map_or(divide(n.signum(), 2), |greatest| divide(n, greatest));
    with_ends(
        dividends.low().map(|low| divide(low, least).min(by_greatest(low))),
        dividends.high().map(|high| divide(high, least).max(by_greatest(high))),
    )
}

/// A range of `Int`s with both its ends.
pub(super) fn machine(range: Interval) -> Interval {
    Intervals.meet(&range, &Interval::INT)
}

/// A range of `Int`s without the ends that say nothing, so that any `Int` is ⊤.
pub(super) fn open(range: Interval) -> Interval {
    if range == Interval::EMPTY || only_member(range).is_some() {
        return range;
    }
    with_ends(range.low().filter(|&low| low != i64::MIN), range.high().filter(|&high| high != i64::MAX))
}

/// A range of `Int`s plus a constant.
pub(super) fn offset(range: Interval, by: i64) -> Interval {
    open(range.wrapping(Interval::exactly(by), Interval::plus))
}

/// The least interval that holds the members of `range` that are not `excluded`.
pub(super) fn without(range: Interval, mut excluded: Vec<i64>) -> Interval {
    excluded.sort_unstable();
    let rising = excluded.iter().fold(range, |range, &number| trim(range, number));
    excluded.iter().rev().fold(rising, |range, &number| trim(range, number))
}

fn trim(range: Interval, excluded: i64) -> Interval {
    let beyond = |direction| Intervals.meet(&range, &Interval::exactly(excluded).plus(direction));
    match (range.low() == Some(excluded), range.high() == Some(excluded)) {
        (true, true) => Interval::EMPTY,
        (true, false) => beyond(POSITIVE),
        (false, true) => beyond(NEGATIVE),
        (false, false) => range,
    }
}

#[derive(Clone, Copy)]
pub(super) enum Comparison {
    Equal,
    Less { or_equal: bool, unsigned: bool },
}

impl Comparison {
    pub(super) fn of(prim: Prim) -> Option<Comparison> {
        use Prim::*;
        let unsigned = matches!(prim, LtWord | LeWord);
        match prim {
            EqInt | EqChar | EqInteger => Some(Comparison::Equal),
            LtInt | LtChar | LtInteger | LtWord => Some(Comparison::Less { or_equal: false, unsigned }),
            LeInt | LeChar | LeInteger | LeWord => Some(Comparison::Less { or_equal: true, unsigned }),
            _ => None,
        }
    }

    /// The operands for which the comparison can give `truth`, if there are any.
    pub(super) fn assume(self, [a, b]: [Interval; 2], truth: bool) -> Option<[Interval; 2]> {
        let unequal = |range, other| only_member(other).map_or(range, |number| trim(range, number));
        let ranges = match self {
            Comparison::Equal if truth => [Intervals.meet(&a, &b); 2],
            Comparison::Equal => [unequal(a, b), unequal(b, a)],
            Comparison::Less { or_equal, unsigned } if truth => ordered(a, b, or_equal, unsigned),
            Comparison::Less { or_equal, unsigned } => {
                let [b, a] = ordered(b, a, !or_equal, unsigned);
                [a, b]
            }
        };
        (!ranges.contains(&Interval::EMPTY)).then_some(ranges)
    }
}

fn ordered(mut less: Interval, mut greater: Interval, or_equal: bool, unsigned: bool) -> [Interval; 2] {
    // Unsigned order is signed order among numbers of one sign, and puts the negative ones last.
    match unsigned {
        true if within(greater, NATURAL) => less = Intervals.meet(&less, &NATURAL),
        true if within(less, NEGATIVE) => greater = Intervals.meet(&greater, &NEGATIVE),
        true => return [less, greater],
        false => {}
    }
    let gap = if or_equal { NATURAL } else { POSITIVE };
    [Intervals.meet(&less, &greater.minus(gap)), Intervals.meet(&greater, &less.plus(gap))]
}
