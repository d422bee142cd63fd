//! Bounds on functions and fixed points, found in smaller lattices (chapter 9).

use super::{Bounds, Domain, FunctionSpace, Point};
use crate::{Budget, Connection, Lattice};

/// Which side of the truth a smaller lattice errs on.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    Safe,
    Live,
}

impl Domain {
    /// The safe maps: a connection from this domain to a smaller one, in which all that is nested deeper than
    /// `depth` has become 2. Going there and back can only raise a point.
    pub fn safe_maps(&self, depth: u32) -> Connection<Domain, Domain> {
        self.maps(depth, Side::Safe)
    }

    /// The live maps: a connection *from* that smaller domain to this one. Going there and back can only lower
    /// a point.
    pub fn live_maps(&self, depth: u32) -> Connection<Domain, Domain> {
        self.maps(depth, Side::Live)
    }

    /// The least depth at which the smaller domain is this one.
    pub fn depth(&self) -> u32 {
        match self {
            Domain::Chain(levels) => levels.saturating_sub(2),
            Domain::Lifted(inner) | Domain::Topped(inner) => 1 + inner.depth(),
            Domain::Product(factors) => 1 + factors.iter().map(Domain::depth).max().unwrap_or(0),
            Domain::Function(space) => 1 + space.argument.depth().max(space.result.depth()),
        }
    }

    fn maps(&self, depth: u32, side: Side) -> Connection<Domain, Domain> {
        let deeper = |part: &Domain| part.maps(depth - 1, side);
        match self {
            _ if depth >= self.depth() => Connection::identity(self.clone()),
            Domain::Chain(levels) => chain_maps(*levels, depth + 2, side),
            _ if depth == 0 && side == Side::Safe => Connection::above_bottom(self.clone()),
            _ if depth == 0 => Connection::extremes(self.clone()),
            Domain::Lifted(inner) => deeper(inner).lifted(),
            Domain::Topped(inner) => deeper(inner).topped(),
            Domain::Product(factors) => Connection::tuple(factors.iter().map(deeper)),
            Domain::Function(space) => deeper(&space.argument).function_space(deeper(&space.result)),
        }
    }
}

/// Keeps the lowest levels of a chain and merges the rest, as if it were 2 lifted over and over.
fn chain_maps(levels: u32, kept: u32, side: Side) -> Connection<Domain, Domain> {
    let (large, small) = (Domain::Chain(levels), Domain::Chain(kept));
    let (large_top, small_top) = (large.top(), small.top());
    let highest_below_top = Point::Level(if side == Side::Safe { kept - 1 } else { kept - 2 });
    let grow = {
        let (large_top, small_top) = (large_top.clone(), small_top.clone());
        move |point: &Point| if *point == small_top { &large_top } else { point }.clone()
    };
    let shrink = move |point: &Point| {
        if *point == large_top { &small_top } else { point.min(&highest_below_top) }.clone()
    };
    match side {
        Side::Safe => Connection::new(large, small, shrink, grow),
        Side::Live => Connection::new(small, large, grow, shrink),
    }
}

/// A domain's safe or live maps, seen the same way round.
struct View {
    side: Side,
    maps: Connection<Domain, Domain>,
}

impl View {
    fn small(&self) -> Domain {
        match self.side {
            Side::Safe => self.maps.target().clone(),
            Side::Live => self.maps.source().clone(),
        }
    }

    fn shrink(&self, point: &Point) -> Point {
        match self.side {
            Side::Safe => self.maps.abstraction(point),
            Side::Live => self.maps.concretisation(point),
        }
    }

    fn grow(&self, point: &Point) -> Point {
        match self.side {
            Side::Safe => self.maps.concretisation(point),
            Side::Live => self.maps.abstraction(point),
        }
    }
}

/// A function space seen through the safe or live maps of its argument and its result.
struct SmallSpace {
    space: FunctionSpace,
    argument: View,
    result: View,
}

impl SmallSpace {
    fn new(large: &FunctionSpace, depth: u32, side: Side) -> Self {
        let view = |domain: &Domain| View { side, maps: domain.maps(depth, side) };
        let (argument, result) = (view(&large.argument), view(&large.result));
        SmallSpace { space: FunctionSpace::new(argument.small(), result.small()), argument, result }
    }

    fn search(&self, budget: &mut Budget, mut oracle: impl FnMut(&Point) -> Point) -> Bounds {
        self.space.search(budget, |argument| self.result.shrink(&oracle(&self.argument.grow(argument))))
    }

    fn apply(&self, function: &Point, argument: &Point) -> Point {
        self.result.grow(&self.space.apply(function, &self.argument.shrink(argument)))
    }

    fn grow(&self, function: &Point) -> Point {
        let maps = self.argument.maps.clone().function_space(self.result.maps.clone());
        View { side: self.argument.side, maps }.grow(function)
    }
}

impl FunctionSpace {
    /// Bounds the function that `oracle` computes, in ever larger lattices, until the bounds are good enough
    /// for `is_settled`, or meet, or the budget is spent.
    pub fn approximate(
        &self,
        budget: &mut Budget,
        is_settled: impl FnMut(&Bounds) -> bool,
        mut oracle: impl FnMut(&Point) -> Point,
    ) -> Bounds {
        self.refine(budget, is_settled, |small, budget| small.search(budget, &mut oracle))
    }

    /// Bounds the least function `f` with `f(x) = body(f, x)`, refining as [`Self::approximate`] does.
    pub fn fixed_point(
        &self,
        budget: &mut Budget,
        is_settled: impl FnMut(&Bounds) -> bool,
        mut body: impl FnMut(&dyn Fn(&Point) -> Point, &Point) -> Point,
    ) -> Bounds {
        self.refine(budget, is_settled, |small, budget| {
            let mut lower = small.space.bottom();
            loop {
                let recur = |argument: &Point| small.apply(&lower, argument);
                let next = small.search(budget, |argument| body(&recur, argument));
                if next.upper.leq(&lower) {
                    return Bounds { upper: lower.clone(), lower };
                }
                lower = small.space.join(&lower, &next.lower);
                // An iteration that was cut short is below the fixed point, so it is no upper bound.
                if budget.is_spent() {
                    return Bounds { lower, upper: small.space.top() };
                }
            }
        })
    }

    fn refine(
        &self,
        budget: &mut Budget,
        mut is_settled: impl FnMut(&Bounds) -> bool,
        mut solve: impl FnMut(&SmallSpace, &mut Budget) -> Bounds,
    ) -> Bounds {
        let mut bounds = Bounds { lower: self.bottom(), upper: self.top() };
        let full_depth = self.argument.depth().max(self.result.depth());
        let rounds = (0..full_depth).flat_map(|depth| [(depth, Side::Safe), (depth, Side::Live)]);
        // At full depth nothing is lost, so one round gives both bounds.
        for (depth, side) in rounds.chain([(full_depth, Side::Safe)]) {
            if budget.is_spent() || bounds.exact().is_some() || is_settled(&bounds) {
                break;
            }
            let small = SmallSpace::new(self, depth, side);
            let found = solve(&small, budget);
            if depth == full_depth {
                bounds.upper = self.meet(&bounds.upper, &found.upper);
                bounds.lower = self.join(&bounds.lower, &found.lower);
            } else if side == Side::Safe {
                bounds.upper = self.meet(&bounds.upper, &small.grow(&found.upper));
            } else {
                bounds.lower = self.join(&bounds.lower, &small.grow(&found.lower));
            }
        }
        bounds
    }
}
