use keen_lattices::{Interval, Intervals, Lattice, Sign, Signs, Widening, laws};

pub fn signs() -> Vec<Sign> {
    [Sign::NEGATIVE, Sign::ZERO, Sign::POSITIVE].iter().fold(vec![Signs.bottom()], |sets, sign| {
        sets.iter().flat_map(|set| [*set, Signs.join(set, sign)]).collect()
    })
}

const ENDS: [i64; 6] = [i64::MIN, -2, 0, 1, 3, i64::MAX];

pub fn intervals() -> Vec<Interval> {
    let mut all = vec![Interval::EMPTY, Interval::ALL];
    for (at, &low) in ENDS.iter().enumerate() {
        all.extend([Interval::at_least(low), Interval::at_most(low)]);
        all.extend(ENDS[at..].iter().map(|&high| Interval::between(low, high)));
    }
    all
}

#[test]
fn widenings_obey_the_laws() {
    laws::widening(&Signs, &signs());
    laws::widening(&Intervals, &intervals());
}

#[test]
fn counting_to_100_widens_to_infinity_and_narrows_back() {
    let count = |counter: &Interval| {
        let below = Intervals.meet(counter, &Interval::at_most(99));
        Intervals.join(&Interval::exactly(0), &below.wrapping(Interval::exactly(1), Interval::plus))
    };
    assert_eq!(Intervals.widened_fixed_point(count).to_string(), "[0, ∞)");
    assert_eq!(Intervals.narrowed_fixed_point(count).to_string(), "[0, 100]");
}

fn check_arithmetic(operation: fn(Interval, Interval) -> Interval, exact: fn(i128, i128) -> i128) {
    let members = |interval: Interval| ENDS.into_iter().filter(move |end| interval.contains(*end));
    for a in intervals() {
        for b in intervals() {
            let result = operation(a, b);
            for (x, y) in members(a).flat_map(|x| members(b).map(move |y| (x, y))) {
                let value = exact(x.into(), y.into());
                let is_within = result != Interval::EMPTY
                    && result.low().is_none_or(|low| i128::from(low) <= value)
                    && result.high().is_none_or(|high| value <= high.into());
                assert!(is_within, "{value} from {a} and {b} is outside {result}");
                assert!(a.wrapping(b, operation).contains(value as i64), "{x} and {y} wrap outside");
                let sign = Sign::within(a).combine(Sign::within(b), operation);
                assert!(Signs.leq(&Sign::of(value.signum() as i64), &sign), "{value} lacks {sign:?}");
            }
        }
    }
}

#[test]
fn arithmetic_holds_every_result() {
    check_arithmetic(Interval::plus, |x, y| x + y);
    check_arithmetic(Interval::minus, |x, y| x - y);
    check_arithmetic(Interval::times, |x, y| x * y);
}

#[test]
fn arithmetic_is_tight() {
    let (small, natural) = (Interval::between(-2, 3), Interval::at_least(0));
    assert_eq!(small.times(small), Interval::between(-6, 9));
    assert_eq!(small.minus(natural), Interval::at_most(3));
    assert_eq!(natural.times(Interval::exactly(0)), Interval::exactly(0));
    assert_eq!(natural.plus(Interval::EMPTY), Interval::EMPTY);
}
