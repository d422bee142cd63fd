//! Lattices made from other lattices, or from a set.

use std::collections::BTreeSet;
use std::fmt::Debug;

use crate::Lattice;

/// The lattice with one element.
impl Lattice for () {
    type Element = ();

    fn bottom(&self) {}
    fn top(&self) {}
    fn leq(&self, _: &(), _: &()) -> bool {
        true
    }
    fn join(&self, _: &(), _: &()) {}
    fn meet(&self, _: &(), _: &()) {}
}

/// The truth values, with `false` below `true`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Truth;

impl Lattice for Truth {
    type Element = bool;

    fn bottom(&self) -> bool {
        false
    }
    fn top(&self) -> bool {
        true
    }
    fn leq(&self, a: &bool, b: &bool) -> bool {
        a <= b
    }
    fn join(&self, a: &bool, b: &bool) -> bool {
        *a || *b
    }
    fn meet(&self, a: &bool, b: &bool) -> bool {
        *a && *b
    }
}

/// The subsets of a finite universe, ordered by inclusion.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Powerset<T>(pub BTreeSet<T>);

impl<T: Ord + Clone + Debug> Lattice for Powerset<T> {
    type Element = BTreeSet<T>;

    fn bottom(&self) -> BTreeSet<T> {
        BTreeSet::new()
    }
    fn top(&self) -> BTreeSet<T> {
        self.0.clone()
    }
    fn leq(&self, a: &BTreeSet<T>, b: &BTreeSet<T>) -> bool {
        a.is_subset(b)
    }
    fn join(&self, a: &BTreeSet<T>, b: &BTreeSet<T>) -> BTreeSet<T> {
        a | b
    }
    fn meet(&self, a: &BTreeSet<T>, b: &BTreeSet<T>) -> BTreeSet<T> {
        a & b
    }
}

/// The product of two lattices, ordered componentwise.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pair<L, R>(pub L, pub R);

impl<L: Lattice, R: Lattice> Lattice for Pair<L, R> {
    type Element = (L::Element, R::Element);

    fn bottom(&self) -> Self::Element {
        (self.0.bottom(), self.1.bottom())
    }
    fn top(&self) -> Self::Element {
        (self.0.top(), self.1.top())
    }
    fn leq(&self, a: &Self::Element, b: &Self::Element) -> bool {
        self.0.leq(&a.0, &b.0) && self.1.leq(&a.1, &b.1)
    }
    fn join(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        (self.0.join(&a.0, &b.0), self.1.join(&a.1, &b.1))
    }
    fn meet(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        (self.0.meet(&a.0, &b.0), self.1.meet(&a.1, &b.1))
    }
}

/// Two lattices side by side, between a new bottom and a new top.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sum<L, R>(pub L, pub R);

/// An element of a [`Sum`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Summand<L, R> {
    /// The new bottom.
    Neither,
    /// An element of the first lattice.
    Left(L),
    /// An element of the second.
    Right(R),
    /// The new top.
    Either,
}

impl<L, R> Summand<L, R> {
    pub(crate) fn map<M, S>(&self, left: impl Fn(&L) -> M, right: impl Fn(&R) -> S) -> Summand<M, S> {
        match self {
            Summand::Neither => Summand::Neither,
            Summand::Left(element) => Summand::Left(left(element)),
            Summand::Right(element) => Summand::Right(right(element)),
            Summand::Either => Summand::Either,
        }
    }
}

impl<L: Lattice, R: Lattice> Lattice for Sum<L, R> {
    type Element = Summand<L::Element, R::Element>;

    fn bottom(&self) -> Self::Element {
        Summand::Neither
    }
    fn top(&self) -> Self::Element {
        Summand::Either
    }
    fn leq(&self, a: &Self::Element, b: &Self::Element) -> bool {
        match (a, b) {
            (Summand::Neither, _) | (_, Summand::Either) => true,
            (Summand::Left(a), Summand::Left(b)) => self.0.leq(a, b),
            (Summand::Right(a), Summand::Right(b)) => self.1.leq(a, b),
            _ => false,
        }
    }
    fn join(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        match (a, b) {
            (Summand::Neither, other) | (other, Summand::Neither) => other.clone(),
            (Summand::Left(a), Summand::Left(b)) => Summand::Left(self.0.join(a, b)),
            (Summand::Right(a), Summand::Right(b)) => Summand::Right(self.1.join(a, b)),
            _ => Summand::Either,
        }
    }
    fn meet(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        match (a, b) {
            (Summand::Either, other) | (other, Summand::Either) => other.clone(),
            (Summand::Left(a), Summand::Left(b)) => Summand::Left(self.0.meet(a, b)),
            (Summand::Right(a), Summand::Right(b)) => Summand::Right(self.1.meet(a, b)),
            _ => Summand::Neither,
        }
    }
}

/// All maps from the indices below `length` to a lattice, ordered pointwise.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pointwise<L> {
    /// How many indices there are.
    pub length: usize,
    /// The lattice that each is mapped to.
    pub values: L,
}

impl<L: Lattice> Lattice for Pointwise<L> {
    type Element = Vec<L::Element>;

    fn bottom(&self) -> Self::Element {
        vec![self.values.bottom(); self.length]
    }
    fn top(&self) -> Self::Element {
        vec![self.values.top(); self.length]
    }
    fn leq(&self, a: &Self::Element, b: &Self::Element) -> bool {
        a.iter().zip(b).all(|(a, b)| self.values.leq(a, b))
    }
    fn join(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        a.iter().zip(b).map(|(a, b)| self.values.join(a, b)).collect()
    }
    fn meet(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        a.iter().zip(b).map(|(a, b)| self.values.meet(a, b)).collect()
    }
}
