use std::collections::HashSet;

use keen_lattices::{Budget, Domain, FunctionSpace, Lattice, Point, laws};

use crate::support::{Random, ample, domains, power_of_two, spaces};

#[test]
fn every_domain_is_a_distributive_lattice() {
    for domain in domains() {
        let points = domain.points();
        laws::lattice(&domain, &points);
        laws::distributive(&domain, &points);
        assert!(points.len() as u64 <= domain.size_bound());
    }
}

#[test]
fn monotone_functions_of_n_bits_are_counted_by_the_dedekind_numbers() {
    let count = |bits| Domain::function(power_of_two(bits), Domain::TWO).points().len();
    assert_eq!([1, 2, 3, 4, 5].map(count), [3, 6, 20, 168, 7581]);
}

#[test]
fn fold_as_used_by_cat_has_592704_argument_tuples() {
    let (list, lists) = (Domain::Chain(4), Domain::Chain(6));
    let operators =
        Domain::function(list.clone(), Domain::function(list.clone(), list.clone())).points().len();
    assert_eq!(operators, 24_696);
    assert_eq!(operators * lists.points().len() * list.points().len(), 592_704);
}

#[test]
fn search_agrees_with_tabulation_and_asks_nothing_twice() {
    let mut random = Random::seeded();
    for space in spaces() {
        for _ in 0..4 {
            let function = random.function(&space);
            let mut asked = HashSet::new();
            let found = space.search(&mut ample(), |argument| {
                assert!(asked.insert(argument.clone()), "asked about {argument:?} twice");
                function(argument)
            });
            assert_eq!(found.exact(), Some(&space.tabulate(&function)), "in {space:?}");
            for argument in space.argument.points() {
                assert_eq!(space.apply(&found.upper, &argument), function(&argument));
            }
        }
    }
}

#[test]
fn the_basic_algorithm_agrees_with_tabulation() {
    let mut random = Random::seeded();
    for domain in domains().into_iter().chain([power_of_two(6)]) {
        for _ in 0..20 {
            let function = random.function(&FunctionSpace::new(domain.clone(), Domain::TWO));
            let holds = |point: &Point| function(point) == Point::ONE;
            let (ones, zeros): (Vec<_>, Vec<_>) = domain.points().into_iter().partition(holds);
            let found = domain.frontiers(&mut ample(), holds).expect("the budget is ample");
            assert_eq!(found.minimal_ones, unbeaten(&ones, Point::leq));
            assert_eq!(found.maximal_zeros, unbeaten(&zeros, |a, b| b.leq(a)));
        }
    }
}

fn unbeaten(points: &[Point], beats: fn(&Point, &Point) -> bool) -> Vec<Point> {
    let is_unbeaten = |point: &&Point| points.iter().all(|other| other == *point || !beats(other, point));
    let mut best: Vec<Point> = points.iter().filter(is_unbeaten).cloned().collect();
    best.sort();
    best
}

#[test]
fn a_search_cut_short_still_bounds_the_function() {
    let mut random = Random::seeded();
    for space in spaces() {
        let function = random.function(&space);
        let exact = space.tabulate(&function);
        for steps in [0, 1, 5, 20] {
            let found = space.search(&mut Budget::new(steps), &function);
            assert!(found.lower.leq(&exact) && exact.leq(&found.upper), "{found:?} misses {exact:?}");
        }
    }
}

#[test]
fn an_oracle_that_sometimes_gives_up_still_yields_an_upper_bound() {
    let mut random = Random::seeded();
    for space in spaces() {
        let function = random.function(&space);
        let found =
            space.search(&mut ample(), |argument| random.pick(&[function(argument), space.result.top()]));
        assert!(space.tabulate(&function).leq(&found.upper));
    }
}

#[test]
fn a_function_strict_in_forty_arguments_takes_few_questions() {
    let space = FunctionSpace::new(power_of_two(40), Domain::TWO);
    let all = space.argument.top();
    let mut questions = 0;
    let found = space.search(&mut ample(), |argument| {
        questions += 1;
        Point::Level((*argument == all).into())
    });
    assert_eq!(found.exact(), Some(&space.least_over([(all, Point::ONE)])));
    assert!(questions <= 82, "{questions} questions");
}

#[test]
fn the_budget_stops_a_frontier_of_exponential_size() {
    let domain = power_of_two(40);
    let majority = |bits: &Point| bits.fields().iter().filter(|bit| **bit == Point::ONE).count() > 20;
    assert_eq!(domain.frontiers(&mut Budget::new(2000), majority), None);
    let space = FunctionSpace::new(domain, Domain::TWO);
    let found = space.search(&mut Budget::new(2000), |bits| Point::Level(majority(bits).into()));
    assert_eq!(found.exact(), None);
}
