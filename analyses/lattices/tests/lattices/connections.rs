use std::collections::BTreeSet;

use keen_lattices::{
    Connection, Domain, FunctionSpace, Interval, Lattice, Point, Sign, SignedIntervals, Signs, Summand, laws,
};

use crate::numbers::{intervals, signs};

fn subsets(universe: &[i64]) -> Vec<BTreeSet<i64>> {
    let subset =
        |mask: usize| (0..universe.len()).filter(|at| mask >> at & 1 == 1).map(|at| universe[at]).collect();
    (0..1 << universe.len()).map(subset).collect()
}

fn pairs<L: Clone, R: Clone>(left: &[L], right: &[R]) -> Vec<(L, R)> {
    left.iter().flat_map(|l| right.iter().map(|r| (l.clone(), r.clone()))).collect()
}

fn summands<L, R>(left: Vec<L>, right: Vec<R>) -> Vec<Summand<L, R>> {
    let sides = left.into_iter().map(Summand::Left).chain(right.into_iter().map(Summand::Right));
    sides.chain([Summand::Neither, Summand::Either]).collect()
}

fn rows<T: Clone>(values: &[T]) -> Vec<Vec<T>> {
    pairs(values, values).into_iter().map(|(a, b)| vec![a, b]).collect()
}

const UNIVERSE: [i64; 5] = [-2, -1, 0, 1, 2];

#[test]
fn basic_connections_obey_the_laws() {
    let sets = subsets(&UNIVERSE);
    laws::connection(&Connection::identity(Signs), &signs(), &signs());
    laws::connection(&Connection::top(Signs), &signs(), &[()]);
    laws::connection(&Connection::intervals(UNIVERSE), &sets, &intervals());
    laws::connection(&Connection::signs(UNIVERSE), &sets, &signs());
    laws::connection(&Connection::sign_hull(), &signs(), &intervals());
}

#[test]
fn combinators_preserve_the_laws() {
    let (sets, sign) = (subsets(&[0, 1]), || Connection::signs([0, 1]));
    laws::connection(&sign().then(Connection::sign_hull()), &sets, &intervals());
    laws::connection(
        &sign().product(Connection::top(Signs)),
        &pairs(&sets, &signs()),
        &pairs(&signs(), &[()]),
    );
    laws::connection(&sign().both(sign()), &sets, &pairs(&signs(), &signs()));
    laws::connection(&sign().pointwise(2), &rows(&sets), &rows(&signs()));
    let sum = sign().sum(Connection::sign_hull());
    laws::connection(&sum, &summands(sets, signs()), &summands(signs(), intervals()));
}

#[test]
fn reduction_lets_signs_and_intervals_sharpen_each_other() {
    let product = Connection::signs(UNIVERSE).both(Connection::intervals(UNIVERSE)).reduced();
    let sets = subsets(&UNIVERSE);
    let descriptions: Vec<_> = sets.iter().map(|set| product.abstraction(set)).collect();
    laws::connection(&product, &sets, &descriptions);
    let non_zero = Signs.join(&Sign::NEGATIVE, &Sign::POSITIVE);
    let reduced = product.target().reduce(&(non_zero, Interval::between(0, 2)));
    assert_eq!(reduced, (Sign::POSITIVE, Interval::between(1, 2)));
}

#[test]
fn signed_intervals_can_leave_out_zero() {
    let signed = SignedIntervals::default();
    let of = |range| (range, Sign::within(range));
    let non_zero = signed.join(&of(Interval::between(-5, -1)), &of(Interval::at_least(2)));
    assert_eq!(signed.meet(&non_zero, &of(Interval::exactly(0))), signed.bottom());
    assert_eq!(signed.meet(&non_zero, &of(Interval::between(0, 3))), of(Interval::between(1, 3)));
    let samples: Vec<_> =
        intervals().into_iter().map(of).flat_map(|one| [one, signed.meet(&one, &non_zero)]).collect();
    laws::lattice(&signed, &samples);
    laws::widening(&signed, &samples);
}

#[test]
fn the_function_space_of_two_connections_is_composition_with_them() {
    let (argument, result) = (Domain::Chain(4).safe_maps(1), Domain::TWO.lifted().live_maps(0));
    let concrete = FunctionSpace::new(argument.source().clone(), result.source().clone());
    let described = FunctionSpace::new(argument.target().clone(), result.target().clone());
    let functions = argument.clone().function_space(result.clone());
    laws::connection(&functions, &functions.source().points(), &functions.target().points());
    for f in functions.source().points() {
        let composed = |x: &Point| result.abstraction(&concrete.apply(&f, &argument.concretisation(x)));
        assert_eq!(functions.abstraction(&f), described.tabulate(composed));
    }
}

#[test]
#[should_panic(expected = "c ⊑ γ (α c) fails")]
fn the_laws_reject_an_unsound_abstraction() {
    laws::connection(&Connection::new(Signs, Signs, |_| Signs.bottom(), |sign| *sign), &signs(), &signs());
}

#[test]
#[should_panic(expected = "must share a lattice")]
fn domains_that_differ_do_not_compose() {
    Connection::identity(Domain::TWO).then(Connection::identity(Domain::Chain(3)));
}
