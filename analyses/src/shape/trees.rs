//! k-limited trees, and the Galois connections that lead to them.

use std::cell::RefCell;

use keen_lattices::{Connection, Intervals, Lattice, Summand, Widening};
use rustc_hash::FxHashMap;

use super::grammars::Operation;
use super::store::{Node, Production, Shape};
use super::{Grammars, Scalars};

/// The shapes that say nothing below `depth` levels of constructors. They are a sublattice of their
/// [`Grammars`], through which they are built and read.
#[derive(Clone)]
pub struct Trees<S: Scalars = Intervals> {
    grammars: Grammars<S>,
    depth: usize,
    cut: Cut<S>,
}

/// An upper closure on grammars: its abstraction forgets something, and its concretisation is the identity.
type Cut<S> = Connection<Grammars<S>, Grammars<S>>;

impl<S: Scalars> Trees<S> {
    /// The trees among `grammars`. At depth 0 they only tell numbers, and whether a value can arrive.
    pub fn new(grammars: Grammars<S>, depth: usize) -> Self {
        let cut = (0..depth).fold(forget_data(&grammars), |below, _| layer(below));
        Trees { grammars, depth, cut }
    }

    /// The least tree that includes `shape`.
    pub fn cut(&self, shape: Shape) -> Shape {
        self.cut.abstraction(&shape)
    }

    /// Describes a grammar by its top levels.
    pub fn connection(&self) -> Connection<Grammars<S>, Trees<S>> {
        let trees = self.clone();
        Connection::new(self.grammars.clone(), self.clone(), move |&shape| trees.cut(shape), |&tree| tree)
    }

    /// Describes these trees by shallower ones. A greater `depth` than their own changes nothing.
    pub fn to_depth(&self, depth: usize) -> Connection<Trees<S>, Trees<S>> {
        let shallow = Trees::new(self.grammars.clone(), depth.min(self.depth));
        Connection::new(self.clone(), shallow.clone(), move |&tree| shallow.cut(tree), |&tree| tree)
    }
}

/// A shape describes either numbers or data. This keeps the one and forgets all of the other.
fn forget_data<S: Scalars>(grammars: &Grammars<S>) -> Cut<S> {
    let (shapes, by_kind) =
        (grammars.clone(), Connection::identity(grammars.clone()).sum(Connection::top(grammars.clone())));
    let forget = move |&shape: &Shape| {
        let kind = if matches!(shapes.node(shape), Node::Data(_)) {
            Summand::Right(shape)
        } else {
            Summand::Left(shape)
        };
        match by_kind.concretisation(&by_kind.abstraction(&kind)) {
            Summand::Left(shape) | Summand::Right(shape) => shape,
            Summand::Neither | Summand::Either => Shape::TOP,
        }
    };
    Connection::new(grammars.clone(), grammars.clone(), forget, |&shape| shape)
}

/// Keeps one level of constructors, and describes their fields pointwise by `below`.
fn layer<S: Scalars>(below: Cut<S>) -> Cut<S> {
    let grammars = below.source().clone();
    let known: RefCell<FxHashMap<Shape, Shape>> = RefCell::default();
    let cut = move |&shape: &Shape| {
        let Node::Data(productions) = below.source().node(shape) else { return shape };
        let cut_fields = |production: &Production| {
            let pointwise = below.clone().pointwise(production.fields.len());
            Production {
                head: production.head,
                fields: pointwise.abstraction(&production.fields.to_vec()).into(),
            }
        };
        *known
            .borrow_mut()
            .entry(shape)
            .or_insert_with(|| below.source().data(productions.iter().map(cut_fields).collect()))
    };
    Connection::new(grammars.clone(), grammars, cut, |&shape| shape)
}

impl<S: Scalars> Lattice for Trees<S> {
    type Element = Shape;

    fn bottom(&self) -> Shape {
        Shape::BOTTOM
    }
    fn top(&self) -> Shape {
        Shape::TOP
    }
    fn leq(&self, a: &Shape, b: &Shape) -> bool {
        self.grammars.leq(a, b)
    }
    fn join(&self, a: &Shape, b: &Shape) -> Shape {
        self.grammars.join(a, b)
    }
    fn meet(&self, a: &Shape, b: &Shape) -> Shape {
        self.grammars.meet(a, b)
    }
}

/// There are finitely many trees but for their numbers, so only those are widened.
impl<S: Scalars> Widening for Trees<S> {
    fn widen(&self, old: &Shape, new: &Shape) -> Shape {
        self.grammars.combine(Operation::Widen, *old, *new)
    }
    fn narrow(&self, old: &Shape, new: &Shape) -> Shape {
        self.grammars.narrow(old, new)
    }
}

impl<S: Scalars> PartialEq for Trees<S> {
    fn eq(&self, other: &Self) -> bool {
        self.grammars == other.grammars && self.depth == other.depth
    }
}

impl<S: Scalars> std::fmt::Debug for Trees<S> {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "Trees({})", self.depth)
    }
}
