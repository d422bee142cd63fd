//! Every strategy of the solver finds what plain iteration finds.

use std::collections::BTreeSet;

use keen_lattices::{
    Equations, Interval, Intervals, Lattice, Pointwise, Powerset, Semilattice, Solver, System, Truth,
    Unknown, Widening,
};

type Set = BTreeSet<usize>;

const SIZE: usize = 12;

fn sets() -> Powerset<usize> {
    Powerset((0..SIZE).collect())
}

/// A monotone equation in which what is read depends on what has been read: `x ⊒ {a} ∪ ⋃ { y | y ∈ b }`.
fn equation(seed: usize, key: usize, mut read: impl FnMut(usize) -> Set) -> Set {
    let pick = |salt: usize| (seed * 7919 + key * key * 31 + salt * (seed + key)) % 101 % SIZE;
    let mut found = if pick(1) % 3 == 0 { Set::from([pick(2)]) } else { read(pick(3)) };
    read(pick(4)).into_iter().for_each(|other| found.extend(read(other)));
    found
}

fn iterated(seed: usize) -> Vec<Set> {
    let all = Pointwise { length: SIZE, values: sets() };
    all.least_fixed_point(|old| (0..SIZE).map(|key| equation(seed, key, |at| old[at].clone())).collect())
}

#[test]
fn the_worklist_finds_the_least_solution() {
    for seed in 0..200 {
        let mut equations = Equations::new(sets());
        equations.least(0..SIZE, |equations, &key| equation(seed, key, |other| equations.read(other)));
        assert_eq!((0..SIZE).map(|key| equations.value(&key)).collect::<Vec<_>>(), iterated(seed));
    }
}

struct Analysis<L: Lattice>(Solver<usize, L::Element>, L, fn(&L::Element, L::Element) -> L::Element);

impl<L: Lattice> System for Analysis<L> {
    type Key = usize;
    type Value = L::Element;

    fn solver(&mut self) -> &mut Solver<usize, L::Element> {
        &mut self.0
    }
    fn lattice(&mut self) -> &mut impl Semilattice<Value = L::Element> {
        &mut self.1
    }
    fn widen(&mut self, unknown: Unknown, joined: L::Element) -> L::Element {
        (self.2)(self.0.value(unknown), joined)
    }
}

fn demand(analysis: &mut Analysis<Powerset<usize>>, seed: usize, key: usize) -> Set {
    let unknown = analysis.0.unknown(key, Set::new());
    analysis.settle(unknown, |analysis, _| equation(seed, key, |other| demand(analysis, seed, other)));
    analysis.0.read(unknown).clone()
}

#[test]
fn solving_on_demand_finds_it_too() {
    for seed in 0..200 {
        let mut analysis = Analysis(Solver::on_demand(), sets(), |_, joined| joined);
        assert_eq!((0..SIZE).map(|key| demand(&mut analysis, seed, key)).collect::<Vec<_>>(), iterated(seed));
    }
}

#[test]
fn nested_unknowns_are_solved_again_through_their_host() {
    for seed in 0..200 {
        let mut analysis = Analysis(Solver::default(), sets(), |_, joined| joined);
        let all: Vec<Unknown> = (0..SIZE).map(|key| analysis.0.unknown(key, Set::new())).collect();
        let evaluate = |analysis: &mut Analysis<_>, key| {
            equation(seed, key, |other| Set::clone(analysis.0.read(all[other])))
        };
        // Each of the first four is the host of two others.
        all[..4].iter().for_each(|&host| analysis.0.schedule(host));
        analysis.solve(|analysis, host| {
            let first = 4 + 2 * host.index();
            analysis.0.nest(&all[first..first + 2]);
            analysis.solve_nested(&all[first..first + 2], |analysis, at| evaluate(analysis, first + at));
            evaluate(analysis, host.index())
        });
        assert_eq!(
            all.iter().map(|&each| analysis.0.value(each).clone()).collect::<Vec<_>>(),
            iterated(seed)
        );
    }
}

#[test]
fn widening_ends_an_endless_climb() {
    let mut analysis = Analysis(Solver::default(), Intervals, |old, joined| Intervals.widen(old, &joined));
    let counter = analysis.0.unknown(0, Interval::exactly(0));
    analysis.settle(counter, |analysis, _| analysis.0.read(counter).plus(Interval::exactly(1)));
    assert_eq!(*analysis.0.value(counter), Interval::at_least(0));
}

#[test]
fn spreading_visits_each_node_once_for_each_change() {
    let (mut reached, mut visits) = (Equations::new(Truth), 0);
    reached.spread([(10, true), (500, true)], |&node| {
        visits += 1;
        [node + 1, node + 2].into_iter().filter(|&next| next < 1000)
    });
    assert_eq!(([9, 10, 999].map(|node| reached.value(&node)), visits), ([false, true, true], 990));
}
