//! Connections and combinators for any lattice.

use std::fmt::Debug;

use super::Connection;
use crate::{Lattice, Pair, Pointwise, Sum, Summand};

impl<C: Lattice + Clone + 'static> Connection<C, C> {
    /// Forgets nothing.
    pub fn identity(lattice: C) -> Self {
        Connection::new(lattice.clone(), lattice, Clone::clone, Clone::clone)
    }
}

impl<C: Lattice + 'static> Connection<C, ()> {
    /// Forgets everything.
    pub fn top(lattice: C) -> Self {
        let top = lattice.top();
        Connection::new(lattice, (), |_| (), move |_| top.clone())
    }
}

impl<C: Lattice + 'static, A: Lattice + 'static> Connection<C, A> {
    /// Composition.
    ///
    /// # Panics
    /// If the two lattices in the middle have one Rust type but differ, as two [`Domain`](crate::Domain)s can.
    pub fn then<B: Lattice + 'static>(self, next: Connection<A, B>) -> Connection<C, B>
    where
        A: PartialEq + Debug,
    {
        assert_eq!(self.target, next.source, "composed connections must share a lattice");
        Connection::new(
            self.source,
            next.target,
            move |concrete| (next.abstraction)(&(self.abstraction)(concrete)),
            move |description| (self.concretisation)(&(next.concretisation)(description)),
        )
    }

    /// Describes each half of a pair on its own.
    pub fn product<D, B>(self, right: Connection<D, B>) -> Connection<Pair<C, D>, Pair<A, B>>
    where
        D: Lattice + 'static,
        B: Lattice + 'static,
    {
        Connection::new(
            Pair(self.source, right.source),
            Pair(self.target, right.target),
            move |(c, d)| ((self.abstraction)(c), (right.abstraction)(d)),
            move |(a, b)| ((self.concretisation)(a), (right.concretisation)(b)),
        )
    }

    /// Describes one value in two ways at once. Followed by [`Self::reduced`] this is the reduced product.
    ///
    /// # Panics
    /// If the two concrete lattices differ.
    pub fn both<B: Lattice + 'static>(self, other: Connection<C, B>) -> Connection<C, Pair<A, B>>
    where
        C: PartialEq + Debug,
    {
        assert_eq!(self.source, other.source, "paired connections must share a lattice");
        Connection::new(
            self.source,
            Pair(self.target, other.target),
            move |concrete| ((self.abstraction)(concrete), (other.abstraction)(concrete)),
            move |(a, b)| other.source.meet(&(self.concretisation)(a), &(other.concretisation)(b)),
        )
    }

    /// Describes each side of a sum on its own.
    pub fn sum<D, B>(self, right: Connection<D, B>) -> Connection<Sum<C, D>, Sum<A, B>>
    where
        D: Lattice + 'static,
        B: Lattice + 'static,
    {
        Connection::new(
            Sum(self.source, right.source),
            Sum(self.target, right.target),
            move |concrete: &Summand<_, _>| concrete.map(&*self.abstraction, &*right.abstraction),
            move |description: &Summand<_, _>| description.map(&*self.concretisation, &*right.concretisation),
        )
    }

    /// Describes each of `length` values on its own.
    pub fn pointwise(self, length: usize) -> Connection<Pointwise<C>, Pointwise<A>> {
        Connection::new(
            Pointwise { length, values: self.source },
            Pointwise { length, values: self.target },
            move |concrete: &Vec<_>| concrete.iter().map(&*self.abstraction).collect(),
            move |description: &Vec<_>| description.iter().map(&*self.concretisation).collect(),
        )
    }
}
