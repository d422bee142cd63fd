//! The basic frontiers algorithm (§7.3), for monotone functions into 2.

use super::{Domain, Point, antichain};
use crate::{Budget, Lattice};

/// The border between the points where a monotone predicate holds and those where it fails. Both are sorted.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Frontiers {
    /// The lowest points where it holds.
    pub minimal_ones: Vec<Point>,
    /// The highest points where it fails.
    pub maximal_zeros: Vec<Point>,
}

impl Domain {
    /// The frontiers of a monotone predicate, or `None` if the budget runs out first.
    pub fn frontiers(&self, budget: &mut Budget, mut holds: impl FnMut(&Point) -> bool) -> Option<Frontiers> {
        // Every point that holds is above one of `ones`, and every point that fails is below one of `zeros`.
        // Points that are both are still unknown.
        let (mut ones, mut zeros) = (vec![self.bottom()], vec![self.top()]);
        let mut from_below = true;
        while let Some(point) = edge(&ones, &zeros, from_below) {
            if budget.is_spent() {
                return None;
            }
            let work = if holds(&point) {
                let escapes = self.greatest_not_above(&point);
                let lowered = |zero: &Point| escapes.iter().map(|escape| self.meet(zero, escape)).collect();
                antichain::replace(&mut zeros, |zero| point.leq(zero), lowered, |a, b| b.leq(a))
            } else {
                let escapes = self.least_not_below(&point);
                let raised = |one: &Point| escapes.iter().map(|escape| self.join(one, escape)).collect();
                antichain::replace(&mut ones, |one| one.leq(&point), raised, Point::leq)
            };
            budget.spend(1 + work);
            from_below = !from_below;
        }
        ones.sort_unstable();
        zeros.sort_unstable();
        Some(Frontiers { minimal_ones: ones, maximal_zeros: zeros })
    }
}

/// A lowest or a highest point that is still unknown.
fn edge(ones: &[Point], zeros: &[Point], from_below: bool) -> Option<Point> {
    ones.iter().find_map(|one| {
        let zero = zeros.iter().find(|zero| one.leq(zero))?;
        Some(if from_below { one } else { zero }.clone())
    })
}
