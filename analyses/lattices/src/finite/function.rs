//! Monotone functions as frontiers (§8.2).
//!
//! A function is the join of its steps, "at least `j` from `x` upwards", and also the meet of its caps, "at
//! most `m` from `x` downwards". Conjunction on 2 has one step, `(1, 1) ↦ 1`, and two caps, `(0, 1) ↦ 0` and
//! `(1, 0) ↦ 0`. A point stores the steps; the caps are computed when they are needed.

use super::{Domain, Point, Step, antichain};
use crate::Lattice;

/// The monotone functions between two domains, ordered pointwise.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct FunctionSpace {
    /// What the functions take.
    pub argument: Domain,
    /// What they give.
    pub result: Domain,
}

/// The greatest function that gives at most `result` at `argument`.
pub(crate) struct Cap {
    pub(crate) argument: Point,
    pub(crate) result: Point,
}

impl Cap {
    fn covers(&self, other: &Cap) -> bool {
        self.result.leq(&other.result) && other.argument.leq(&self.argument)
    }

    /// Whether `argument ↦ result` breaks this cap.
    pub(super) fn forbids(&self, argument: &Point, result: &Point) -> bool {
        !result.leq(&self.result) && argument.leq(&self.argument)
    }
}

impl FunctionSpace {
    /// The functions from `argument` to `result`.
    pub fn new(argument: Domain, result: Domain) -> Self {
        FunctionSpace { argument, result }
    }

    /// What `function` gives at `argument`.
    pub fn apply(&self, function: &Point, argument: &Point) -> Point {
        self.apply_steps(function.steps(), argument)
    }

    /// The function that gives `result` everywhere.
    pub fn constant(&self, result: Point) -> Point {
        self.least_over([(self.argument.bottom(), result)])
    }

    /// The least function that gives at least each of these results at its argument.
    pub fn least_over(&self, graph: impl IntoIterator<Item = (Point, Point)>) -> Point {
        let mut steps = Vec::new();
        for (argument, result) in graph {
            self.add_steps(&mut steps, &argument, &result);
        }
        canonical(steps)
    }

    /// The greatest function that gives at most each of these results at its argument.
    pub fn greatest_under(&self, graph: impl IntoIterator<Item = (Point, Point)>) -> Point {
        let mut steps = self.top().steps().to_vec();
        for (argument, result) in graph {
            self.lower_steps(&mut steps, &argument, &result);
        }
        canonical(steps)
    }

    /// The function that `oracle` computes, by asking it about every argument.
    pub fn tabulate(&self, mut oracle: impl FnMut(&Point) -> Point) -> Point {
        self.least_over(self.argument.points().into_iter().map(|argument| {
            let result = oracle(&argument);
            (argument, result)
        }))
    }

    pub(super) fn apply_steps(&self, steps: &[Step], argument: &Point) -> Point {
        let mut result = self.result.bottom();
        for step in steps.iter().filter(|step| step.argument.leq(argument)) {
            self.result.join_into(&mut result, &step.result);
        }
        result
    }

    /// The meet frontier of `function`.
    pub(crate) fn caps(&self, function: &Point) -> Vec<Cap> {
        let top = self.argument.top();
        let least_results = self.result.meet_frontier(&self.result.bottom());
        let mut caps =
            least_results.into_iter().map(|result| Cap { argument: top.clone(), result }).collect();
        for step in function.steps() {
            self.raise_caps(&mut caps, &step.argument, &step.result);
        }
        caps
    }

    /// Raises a join frontier until it gives at least `result` at `argument`.
    pub(super) fn add_steps(&self, steps: &mut Vec<Step>, argument: &Point, result: &Point) {
        for result in self.result.join_frontier(result) {
            antichain::insert(steps, Step { argument: argument.clone(), result }, Step::covers);
        }
    }

    /// Lowers a join frontier until it gives at most `result` at `argument`, and says how much work that was.
    /// A step in the way either starts further up or rises less.
    pub(super) fn lower_steps(&self, steps: &mut Vec<Step>, argument: &Point, result: &Point) -> u64 {
        let mut escapes = None;
        let replacements = |step: &Step| {
            let escapes = escapes.get_or_insert_with(|| self.argument.least_not_below(argument));
            let moved = escapes.iter().map(|escape| Step {
                argument: self.argument.join(&step.argument, escape),
                result: step.result.clone(),
            });
            let results = self.result.join_frontier(&self.result.meet(&step.result, result));
            let weakened = results.into_iter().map(|result| Step { argument: step.argument.clone(), result });
            weakened.chain(moved).collect()
        };
        let in_the_way = |step: &Step| !step.result.leq(result) && step.argument.leq(argument);
        antichain::replace(steps, in_the_way, replacements, Step::covers)
    }

    /// Raises a meet frontier until it gives at least `result` at `argument`: the dual of `lower_steps`.
    pub(super) fn raise_caps(&self, caps: &mut Vec<Cap>, argument: &Point, result: &Point) -> u64 {
        let mut escapes = None;
        let replacements = |cap: &Cap| {
            let escapes = escapes.get_or_insert_with(|| self.argument.greatest_not_above(argument));
            let moved = escapes.iter().map(|escape| Cap {
                argument: self.argument.meet(&cap.argument, escape),
                result: cap.result.clone(),
            });
            let results = self.result.meet_frontier(&self.result.join(&cap.result, result));
            let weakened = results.into_iter().map(|result| Cap { argument: cap.argument.clone(), result });
            weakened.chain(moved).collect()
        };
        antichain::replace(caps, |cap| cap.forbids(argument, result), replacements, Cap::covers)
    }
}

pub(super) fn canonical(mut steps: Vec<Step>) -> Point {
    steps.sort_unstable();
    Point::Function(steps.into())
}

impl Lattice for FunctionSpace {
    type Element = Point;

    fn bottom(&self) -> Point {
        canonical(Vec::new())
    }

    fn top(&self) -> Point {
        self.constant(self.result.top())
    }

    fn leq(&self, f: &Point, g: &Point) -> bool {
        f.leq(g)
    }

    fn join(&self, f: &Point, g: &Point) -> Point {
        let mut steps = f.steps().to_vec();
        for step in g.steps() {
            antichain::insert(&mut steps, step.clone(), Step::covers);
        }
        canonical(steps)
    }

    fn meet(&self, f: &Point, g: &Point) -> Point {
        let pairs = f.steps().iter().flat_map(|a| g.steps().iter().map(move |b| (a, b)));
        self.least_over(pairs.map(|(a, b)| {
            (self.argument.join(&a.argument, &b.argument), self.result.meet(&a.result, &b.result))
        }))
    }
}
