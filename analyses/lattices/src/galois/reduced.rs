use std::fmt;
use std::rc::Rc;

use super::{Connection, Map};
use crate::Lattice;

/// The part of the lattice `A` that a connection reaches, in which no two elements mean the same.
#[derive(Clone)]
pub struct Reduced<A: Lattice> {
    whole: A,
    reduce: Map<A, A>,
}

impl<A: Lattice> Reduced<A> {
    /// The least element of `A` that means the same as `description`.
    pub fn reduce(&self, description: &A::Element) -> A::Element {
        (self.reduce)(description)
    }
}

impl<A: Lattice> Lattice for Reduced<A> {
    type Element = A::Element;

    fn bottom(&self) -> A::Element {
        self.whole.bottom()
    }
    fn top(&self) -> A::Element {
        self.reduce(&self.whole.top())
    }
    fn leq(&self, a: &A::Element, b: &A::Element) -> bool {
        self.whole.leq(a, b)
    }
    // Abstraction preserves joins, so only meets can leave its image.
    fn join(&self, a: &A::Element, b: &A::Element) -> A::Element {
        self.whole.join(a, b)
    }
    fn meet(&self, a: &A::Element, b: &A::Element) -> A::Element {
        self.reduce(&self.whole.meet(a, b))
    }
}

/// Two reductions are the same lattice when one is a clone of the other.
impl<A: Lattice> PartialEq for Reduced<A> {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.reduce, &other.reduce)
    }
}

impl<A: Lattice + fmt::Debug> fmt::Debug for Reduced<A> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_tuple("Reduced").field(&self.whole).finish()
    }
}

impl<C: Lattice + 'static, A: Lattice + 'static> Connection<C, A> {
    /// Drops the abstract elements that are not the best description of anything.
    pub fn reduced(self) -> Connection<C, Reduced<A>> {
        let Connection { source, target, abstraction, concretisation } = self;
        let (there, back) = (abstraction.clone(), concretisation.clone());
        let reduce = Rc::new(move |description: &A::Element| there(&back(description)));
        Connection { source, target: Reduced { whole: target, reduce }, abstraction, concretisation }
    }
}
