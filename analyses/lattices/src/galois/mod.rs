//! Galois connections as values, and the combinators of Cousot and Cousot's calculus (2014).

mod combinators;
mod finite;
mod reduced;

use std::rc::Rc;

pub use reduced::Reduced;

use crate::Lattice;

type Map<From, To> = Rc<dyn Fn(&<From as Lattice>::Element) -> <To as Lattice>::Element>;

/// A Galois connection from the concrete lattice `C` to the abstract lattice `A`:
/// `abstraction(c) ⊑ a` exactly when `c ⊑ concretisation(a)`.
///
/// Connections compose only where their lattices fit:
///
/// ```
/// use keen_lattices::Connection;
/// Connection::signs(-2..=2).then(Connection::sign_hull());
/// ```
///
/// ```compile_fail,E0308
/// use keen_lattices::Connection;
/// Connection::intervals(-2..=2).then(Connection::sign_hull());
/// ```
#[derive(Clone)]
pub struct Connection<C: Lattice, A: Lattice> {
    source: C,
    target: A,
    abstraction: Map<C, A>,
    concretisation: Map<A, C>,
}

impl<C: Lattice, A: Lattice> Connection<C, A> {
    /// A connection from two maps, which must be adjoint: [`laws::connection`](crate::laws::connection) tests that.
    pub fn new(
        source: C,
        target: A,
        abstraction: impl Fn(&C::Element) -> A::Element + 'static,
        concretisation: impl Fn(&A::Element) -> C::Element + 'static,
    ) -> Self {
        Connection {
            source,
            target,
            abstraction: Rc::new(abstraction),
            concretisation: Rc::new(concretisation),
        }
    }

    /// The concrete lattice.
    pub fn source(&self) -> &C {
        &self.source
    }

    /// The abstract lattice.
    pub fn target(&self) -> &A {
        &self.target
    }

    /// The best description of `concrete`.
    pub fn abstraction(&self, concrete: &C::Element) -> A::Element {
        (self.abstraction)(concrete)
    }

    /// All that `description` allows.
    pub fn concretisation(&self, description: &A::Element) -> C::Element {
        (self.concretisation)(description)
    }
}
