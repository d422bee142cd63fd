use std::fmt;
use std::rc::Rc;

/// An element of a [`Domain`](crate::Domain). Equal elements are `==` and hash alike.
///
/// `Ord` is an arbitrary order for sorting; the lattice's order is [`Point::leq`].
#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Point {
    /// A point of a chain, counted from 0 at the bottom.
    Level(u32),
    /// The bottom that lifting adds.
    Bottom,
    /// The top that topping adds.
    Top,
    /// A point of the lattice that was lifted or topped.
    Inner(Rc<Point>),
    /// A point of a product.
    Tuple(Rc<[Point]>),
    /// A monotone function as its sorted join frontier. Only a [`FunctionSpace`](crate::FunctionSpace) should
    /// build one, since nothing else keeps it canonical.
    Function(Rc<[Step]>),
}

/// The least function that gives at least `result` at `argument`.
#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Step {
    /// Where the step rises.
    pub argument: Point,
    /// What it rises to.
    pub result: Point,
}

impl Step {
    /// Whether `other` is below this step function, given that its result is not bottom.
    pub(super) fn covers(&self, other: &Step) -> bool {
        other.result.leq(&self.result) && self.argument.leq(&other.argument)
    }
}

impl Point {
    /// The bottom of every chain.
    pub const ZERO: Point = Point::Level(0);
    /// The top of [`Domain::TWO`](crate::Domain::TWO).
    pub const ONE: Point = Point::Level(1);

    /// `point` as a point of its domain lifted or topped.
    pub fn inner(point: Point) -> Point {
        Point::Inner(Rc::new(point))
    }

    /// The point of a product with these components.
    pub fn tuple(fields: impl IntoIterator<Item = Point>) -> Point {
        Point::Tuple(fields.into_iter().collect())
    }

    /// The components of a tuple; no other point has any.
    pub fn fields(&self) -> &[Point] {
        match self {
            Point::Tuple(fields) => fields,
            _ => &[],
        }
    }

    /// The join frontier of a function; no other point has steps.
    pub fn steps(&self) -> &[Step] {
        match self {
            Point::Function(steps) => steps,
            _ => &[],
        }
    }

    /// The lattice order, on two points of one domain.
    pub fn leq(&self, other: &Point) -> bool {
        match (self, other) {
            (Point::Level(a), Point::Level(b)) => a <= b,
            (Point::Bottom, _) | (_, Point::Top) => true,
            (Point::Inner(a), Point::Inner(b)) => a.leq(b),
            (Point::Tuple(a), Point::Tuple(b)) => a.iter().zip(b.iter()).all(|(a, b)| a.leq(b)),
            // Each step is join irreducible, so if it is below a join it is below one of the parts.
            (Point::Function(f), Point::Function(g)) => f.iter().all(|a| g.iter().any(|b| b.covers(a))),
            _ => false,
        }
    }

    /// Changes what is inside a lifted or topped point, and keeps the added bottom or top.
    pub(crate) fn map_inner(&self, change: impl FnOnce(&Point) -> Point) -> Point {
        match self {
            Point::Inner(inner) => Point::inner(change(inner)),
            added => added.clone(),
        }
    }
}

impl fmt::Debug for Point {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Point::Level(level) => write!(out, "{level}"),
            Point::Bottom => out.write_str("⊥"),
            Point::Top => out.write_str("⊤"),
            Point::Inner(inner) => write!(out, "in {inner:?}"),
            Point::Tuple(fields) => out.debug_list().entries(fields.iter()).finish(),
            Point::Function(steps) => out.debug_set().entries(steps.iter()).finish(),
        }
    }
}

impl fmt::Debug for Step {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{:?} ↦ {:?}", self.argument, self.result)
    }
}
