use keen_lattices::{Bounds, Budget, FunctionSpace, Lattice, Point, laws};

use crate::support::{Random, ample, domains, spaces};

#[test]
fn safe_and_live_maps_are_connections_that_embed_the_smaller_lattice() {
    for domain in domains() {
        for depth in 0..=domain.depth() {
            let (safe, live) = (domain.safe_maps(depth), domain.live_maps(depth));
            assert_eq!(safe.target(), live.source());
            let (large, small) = (domain.points(), safe.target().points());
            laws::connection(&safe, &large, &small);
            laws::connection(&live, &small, &large);
            for point in small.iter().filter(|_| small.len() <= large.len()) {
                assert_eq!(safe.abstraction(&safe.concretisation(point)), *point);
                assert_eq!(live.concretisation(&live.abstraction(point)), *point);
            }
        }
        assert_eq!(*domain.safe_maps(domain.depth()).target(), domain);
    }
}

/// Checks every pair of bounds that `solve` passes through, at several budgets.
fn check(exact: &Point, solve: impl Fn(&mut Budget, &mut dyn FnMut(&Bounds) -> bool) -> Bounds) {
    let mut never_settled = |bounds: &Bounds| {
        assert!(bounds.lower.leq(exact) && exact.leq(&bounds.upper), "{bounds:?} misses {exact:?}");
        false
    };
    for steps in [0, 7, 40, 150] {
        let bounds = solve(&mut Budget::new(steps), &mut never_settled);
        never_settled(&bounds);
    }
    assert_eq!(solve(&mut ample(), &mut never_settled).exact(), Some(exact));
}

#[test]
fn a_function_lies_between_its_approximations() {
    let mut random = Random::seeded();
    for space in spaces() {
        let function = random.function(&space);
        check(&space.tabulate(&function), |budget, is_settled| {
            space.approximate(budget, is_settled, &function)
        });
    }
}

#[test]
fn a_fixed_point_lies_between_its_approximations() {
    let mut random = Random::seeded();
    for space in spaces() {
        let base = random.function(&space);
        let before = random.function(&FunctionSpace::new(space.argument.clone(), space.argument.clone()));
        let after = random.function(&FunctionSpace::new(space.result.clone(), space.result.clone()));
        let body = |recur: &dyn Fn(&Point) -> Point, argument: &Point| {
            space.result.join(&base(argument), &after(&recur(&before(argument))))
        };
        let exact =
            space.least_fixed_point(|f| space.tabulate(|argument| body(&|x| space.apply(f, x), argument)));
        check(&exact, |budget, is_settled| space.fixed_point(budget, is_settled, body));
    }
}
