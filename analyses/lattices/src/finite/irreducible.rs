//! Irreducible points and complements (§8.4), by induction on the domain.
//!
//! In a finite distributive lattice each join irreducible `j` has a partner, the meet irreducible `m` that is
//! the greatest point not above `j`; and `j` is then the least point not below `m`. In `2 × 2`, `(1, 0)` and
//! `(0, 1)` are each other's partners.

use super::{Domain, Point, Step};
use crate::Lattice;

impl Domain {
    /// The greatest join irreducibles below `point`, whose join it is.
    pub(super) fn join_frontier(&self, point: &Point) -> Vec<Point> {
        match (self, point) {
            (_, Point::Level(0) | Point::Bottom) => vec![],
            (Domain::Lifted(domain), Point::Inner(inner)) => {
                all_inner_or(domain.join_frontier(inner), || point.clone())
            }
            (Domain::Topped(domain), Point::Inner(inner)) => all_inner(domain.join_frontier(inner)),
            (Domain::Product(factors), _) => by_factor(factors, point, Domain::bottom, Domain::join_frontier),
            (Domain::Function(_), _) => point.steps().iter().cloned().map(single_step).collect(),
            _ => vec![point.clone()],
        }
    }

    /// The least meet irreducibles above `point`, whose meet it is.
    pub fn meet_frontier(&self, point: &Point) -> Vec<Point> {
        self.least_not_below(point).iter().flat_map(|partner| self.greatest_not_above(partner)).collect()
    }

    /// The upper complement of `point`: the minimal points that are not below it.
    pub(super) fn least_not_below(&self, point: &Point) -> Vec<Point> {
        match (self, point) {
            (Domain::Chain(levels), Point::Level(level)) if level + 1 < *levels => {
                vec![Point::Level(level + 1)]
            }
            (Domain::Lifted(domain), Point::Bottom) => vec![Point::inner(domain.bottom())],
            (Domain::Lifted(domain), Point::Inner(inner)) => all_inner(domain.least_not_below(inner)),
            (Domain::Topped(domain), Point::Inner(inner)) => {
                all_inner_or(domain.least_not_below(inner), || Point::Top)
            }
            (Domain::Product(factors), _) => {
                by_factor(factors, point, Domain::bottom, Domain::least_not_below)
            }
            (Domain::Function(space), _) => {
                let mut partners = Vec::new();
                for cap in space.caps(point) {
                    for result in space.result.least_not_below(&cap.result) {
                        partners.push(single_step(Step { argument: cap.argument.clone(), result }));
                    }
                }
                partners
            }
            _ => vec![],
        }
    }

    /// The lower complement of `point`: the maximal points that are not above it.
    pub(super) fn greatest_not_above(&self, point: &Point) -> Vec<Point> {
        match (self, point) {
            (_, Point::Level(level)) if *level > 0 => vec![Point::Level(level - 1)],
            (Domain::Lifted(domain), Point::Inner(inner)) => {
                all_inner_or(domain.greatest_not_above(inner), || Point::Bottom)
            }
            (Domain::Topped(domain), Point::Top) => vec![Point::inner(domain.top())],
            (Domain::Topped(domain), Point::Inner(inner)) => all_inner(domain.greatest_not_above(inner)),
            (Domain::Product(factors), _) => {
                by_factor(factors, point, Domain::top, Domain::greatest_not_above)
            }
            (Domain::Function(space), _) => {
                let mut partners = Vec::new();
                for step in point.steps() {
                    for result in space.result.greatest_not_above(&step.result) {
                        partners.push(space.greatest_under([(step.argument.clone(), result)]));
                    }
                }
                partners
            }
            _ => vec![],
        }
    }
}

fn single_step(step: Step) -> Point {
    Point::Function([step].into())
}

fn all_inner(points: Vec<Point>) -> Vec<Point> {
    points.into_iter().map(Point::inner).collect()
}

fn all_inner_or(points: Vec<Point>, otherwise: impl FnOnce() -> Point) -> Vec<Point> {
    if points.is_empty() { vec![otherwise()] } else { all_inner(points) }
}

/// The tuples that have one of `choices` in one place and `filler` in all others.
fn by_factor(
    factors: &[Domain],
    tuple: &Point,
    filler: fn(&Domain) -> Point,
    choices: fn(&Domain, &Point) -> Vec<Point>,
) -> Vec<Point> {
    let fillers: Vec<Point> = factors.iter().map(filler).collect();
    let mut tuples = Vec::new();
    for (at, (factor, field)) in factors.iter().zip(tuple.fields()).enumerate() {
        for choice in choices(factor, field) {
            let mut fields = fillers.clone();
            fields[at] = choice;
            tuples.push(Point::tuple(fields));
        }
    }
    tuples
}
