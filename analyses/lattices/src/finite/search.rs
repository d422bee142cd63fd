//! The generalised frontiers algorithm (§8.3).

use super::function::{Cap, canonical};
use super::{FunctionSpace, Point, Step};
use crate::{Budget, Lattice};

/// What is known of a function: `lower ⊑ function ⊑ upper`. Only `upper` may justify a transformation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bounds {
    /// A function below it.
    pub lower: Point,
    /// A function above it.
    pub upper: Point,
}

impl Bounds {
    /// The function itself, if the bounds have met.
    pub fn exact(&self) -> Option<&Point> {
        (self.lower == self.upper).then_some(&self.upper)
    }
}

impl FunctionSpace {
    /// Finds the canonical form of the monotone function that `oracle` computes, asking about no argument
    /// twice. Each question costs a step, and so does each candidate for a frontier. The bounds meet unless
    /// the budget runs out.
    ///
    /// An oracle that only over-approximates a monotone function need not be monotone itself: the search
    /// still ends, and `upper` is still above that function.
    pub fn search(&self, budget: &mut Budget, mut oracle: impl FnMut(&Point) -> Point) -> Bounds {
        let mut upper = self.top().steps().to_vec();
        let mut lower = Vec::new();
        let mut lower_caps = self.caps(&self.bottom());
        let mut from_below = true;
        while !budget.is_spent()
            && let Some(argument) = disagreement(&upper, &lower_caps, from_below)
        {
            let at_least = self.result.join(&oracle(&argument), &self.apply_steps(&lower, &argument));
            let result = self.result.meet(&at_least, &self.apply_steps(&upper, &argument));
            self.add_steps(&mut lower, &argument, &result);
            budget.spend(1 + self.lower_steps(&mut upper, &argument, &result));
            budget.spend(self.raise_caps(&mut lower_caps, &argument, &result));
            from_below = !from_below;
        }
        Bounds { lower: canonical(lower), upper: canonical(upper) }
    }
}

/// An argument at which the bounds differ. Taking low and high ones in turn finds a frontier quickly when it
/// lies near either end of the lattice, as most do.
fn disagreement(upper: &[Step], lower: &[Cap], from_below: bool) -> Option<Point> {
    // The newest steps come last, and are the likeliest to be unconfirmed.
    upper.iter().rev().find_map(|step| {
        let cap = lower.iter().find(|cap| cap.forbids(&step.argument, &step.result))?;
        Some(if from_below { &step.argument } else { &cap.argument }.clone())
    })
}
