use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::{FunctionSpace, Point};
use crate::Lattice;

/// A finite distributive lattice (§8.4). Its operations expect points of this domain only.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Domain {
    /// A chain of so many levels, at least one: a compact form of 2 lifted over and over.
    Chain(u32),
    /// A lattice with a new bottom.
    Lifted(Rc<Domain>),
    /// A lattice with a new top.
    Topped(Rc<Domain>),
    /// Tuples, ordered componentwise.
    Product(Rc<[Domain]>),
    /// Monotone functions, ordered pointwise.
    Function(Rc<FunctionSpace>),
}

impl Domain {
    /// The chain 0 ⊑ 1, from which the others are built.
    pub const TWO: Domain = Domain::Chain(2);

    /// This domain with a new bottom.
    pub fn lifted(self) -> Domain {
        Domain::Lifted(Rc::new(self))
    }

    /// This domain with a new top.
    pub fn topped(self) -> Domain {
        Domain::Topped(Rc::new(self))
    }

    /// The tuples with a point of each factor.
    pub fn product(factors: impl IntoIterator<Item = Domain>) -> Domain {
        Domain::Product(factors.into_iter().collect())
    }

    /// The monotone functions from `argument` to `result`.
    pub fn function(argument: Domain, result: Domain) -> Domain {
        Domain::Function(Rc::new(FunctionSpace::new(argument, result)))
    }

    /// An upper bound on the number of points, exact unless a function space is involved. It saturates.
    pub fn size_bound(&self) -> u64 {
        match self {
            Domain::Chain(levels) => u64::from(*levels),
            Domain::Lifted(inner) | Domain::Topped(inner) => inner.size_bound().saturating_add(1),
            Domain::Product(factors) => factors.iter().map(Domain::size_bound).fold(1, u64::saturating_mul),
            Domain::Function(space) => {
                let arguments = u32::try_from(space.argument.size_bound()).unwrap_or(u32::MAX);
                space.result.size_bound().saturating_pow(arguments)
            }
        }
    }

    /// Whether it is built in at most so many steps, each chain counting as one. This takes no longer than that.
    pub fn has_at_most(&self, mut parts: u32) -> bool {
        self.fits(&mut parts)
    }

    fn fits(&self, room: &mut u32) -> bool {
        let Some(left) = room.checked_sub(1) else { return false };
        *room = left;
        match self {
            Domain::Chain(_) => true,
            Domain::Lifted(inner) | Domain::Topped(inner) => inner.fits(room),
            Domain::Product(factors) => factors.iter().all(|factor| factor.fits(room)),
            Domain::Function(space) => space.argument.fits(room) && space.result.fits(room),
        }
    }

    /// Every point, each after all those below it.
    pub fn points(&self) -> Vec<Point> {
        let mut points = vec![self.bottom()];
        let mut seen = FxHashSet::default();
        let mut visited = 0;
        while let Some(point) = points.get(visited).cloned() {
            for addition in self.least_not_below(&point) {
                let cover = self.join(&point, &addition);
                if seen.insert(cover.clone()) {
                    points.push(cover);
                }
            }
            visited += 1;
        }
        points
    }

    /// Combines two points that have the same outer form, and neither of which is an added bottom or top.
    fn zip(&self, a: &Point, b: &Point, combine: fn(&Domain, &Point, &Point) -> Point) -> Point {
        match (self, a, b) {
            (Domain::Lifted(inner) | Domain::Topped(inner), Point::Inner(a), Point::Inner(b)) => {
                Point::inner(combine(inner, a, b))
            }
            (Domain::Product(factors), Point::Tuple(a), Point::Tuple(b)) => {
                Point::tuple(factors.iter().enumerate().map(|(at, factor)| combine(factor, &a[at], &b[at])))
            }
            _ => panic!("{a:?} and {b:?} are not both points of {self:?}"),
        }
    }
}

impl Lattice for Domain {
    type Element = Point;

    fn bottom(&self) -> Point {
        match self {
            Domain::Chain(_) => Point::ZERO,
            Domain::Lifted(_) => Point::Bottom,
            Domain::Topped(inner) => Point::inner(inner.bottom()),
            Domain::Product(factors) => Point::tuple(factors.iter().map(Domain::bottom)),
            Domain::Function(space) => space.bottom(),
        }
    }

    fn top(&self) -> Point {
        match self {
            Domain::Chain(levels) => Point::Level(levels - 1),
            Domain::Lifted(inner) => Point::inner(inner.top()),
            Domain::Topped(_) => Point::Top,
            Domain::Product(factors) => Point::tuple(factors.iter().map(Domain::top)),
            Domain::Function(space) => space.top(),
        }
    }

    fn leq(&self, a: &Point, b: &Point) -> bool {
        a.leq(b)
    }

    fn join(&self, a: &Point, b: &Point) -> Point {
        match self {
            _ if a.leq(b) => b.clone(),
            _ if b.leq(a) => a.clone(),
            Domain::Function(space) => space.join(a, b),
            _ => self.zip(a, b, Domain::join),
        }
    }

    fn meet(&self, a: &Point, b: &Point) -> Point {
        match self {
            _ if a.leq(b) => a.clone(),
            _ if b.leq(a) => b.clone(),
            Domain::Function(space) => space.meet(a, b),
            _ => self.zip(a, b, Domain::meet),
        }
    }
}
