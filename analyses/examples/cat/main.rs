//! Compares ways to find the strictness of a use of `fold`, up to the one in `cat`.
//!
//! Run it with `cargo run --release -p keen-analyses --example cat`.

mod fold;

use std::collections::HashMap;
use std::time::{Duration, Instant};

use fold::Fold;
use keen_analyses::lattices::{Budget, Lattice, Point};
use keen_analyses::{Evaluator, Interpretation, Question, Strictness};
use keen_ir::{Arena, Program};

/// Where the search for the whole frontier is abandoned.
const FRONTIER_STEPS: u64 = 100_000;

/// Each method says how often it evaluated `fold`'s body, or for the last its steps; None if it gave up.
type Work = Option<u64>;

/// Iterates a table of all the arguments.
fn tabulate(fold: &Fold) -> Work {
    let arguments = fold.space.argument.points();
    let mut table: HashMap<&Point, Point> =
        arguments.iter().map(|argument| (argument, Point::ZERO)).collect();
    let mut evaluations = 0;
    loop {
        let mut changed = false;
        for argument in &arguments {
            let result = fold.body(&|inner| table[inner].clone(), argument);
            changed |= table.insert(argument, result.clone()) != Some(result);
            evaluations += 1;
        }
        if !changed {
            return Some(evaluations);
        }
    }
}

/// Iterates the frontier of the whole function.
fn frontiers(fold: &Fold) -> Work {
    let (space, mut budget) = (&fold.space, Budget::new(FRONTIER_STEPS));
    let (mut known, mut evaluations) = (space.bottom(), 0);
    loop {
        let next = space.search(&mut budget, |argument| {
            evaluations += 1;
            fold.body(&|inner| space.apply(&known, inner), argument)
        });
        if !space.join_into(&mut known, next.exact()?) {
            return Some(evaluations);
        }
    }
}

/// Refines bounds in smaller lattices until they show that the list is needed.
fn smaller_lattices(fold: &Fold) -> Work {
    let mut evaluations = 0;
    let budget = &mut Budget::new(FRONTIER_STEPS);
    let bounds = fold.space.fixed_point(
        budget,
        |bounds| fold.is_strict(&bounds.upper),
        |recur, argument| {
            evaluations += 1;
            fold.body(recur, argument)
        },
    );
    fold.is_strict(&bounds.upper).then_some(evaluations)
}

/// Evaluates the IR of the function that uses `fold`, at every point of its argument.
fn by_demand(program: &Program, name: &str) -> Work {
    let function =
        program.globals.iter().map(|global| global.var).find(|&var| program.var(var).name == name)?;
    let mut evaluator = Evaluator::new(program, Strictness::new(program));
    let list = program.types.uncurried(program.type_of(function)).0[0];
    for point in evaluator.interpretation().lattice(list).points() {
        evaluator.evaluate(Question::Call(function, &[point]));
    }
    evaluator.loss().is_none().then(|| evaluator.steps())
}

/// The best time of as many runs as fit in a second.
fn measure(method: impl Fn() -> Work) -> String {
    let (began, mut best) = (Instant::now(), Duration::MAX);
    loop {
        let start = Instant::now();
        let work = method();
        best = best.min(start.elapsed());
        match work {
            None => return format!("abandoned after {best:.1?}"),
            Some(work) if began.elapsed().as_secs() >= 1 => return format!("{best:.1?} ({work})"),
            Some(_) => {}
        }
    }
}

fn main() {
    let arena = Arena::new();
    let program = keen_ir::parse(&arena, "folds.kir", include_str!("folds.kir")).expect("it is well formed");
    println!("| Use | Argument tuples | Tabulation | Frontiers | Smaller lattices | By demand |");
    println!("|---|---|---|---|---|---|");
    for (name, fold) in [("sum", Fold::new(2, 2)), ("copy", Fold::new(2, 4)), ("cat", Fold::new(4, 4))] {
        let tuples = fold.space.argument.points().len();
        let times =
            [tabulate, frontiers, smaller_lattices].map(|method| measure(|| method(&fold))).join(" | ");
        println!("| `{name}` | {tuples} | {times} | {} |", measure(|| by_demand(&program, name)));
    }
}
