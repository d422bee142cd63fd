use std::fmt::Debug;

/// A bounded lattice. It is a value apart from its elements, since most are derived from a program's types.
///
/// Elements are canonical: two that are each below the other are `==`.
pub trait Lattice {
    /// What is ordered.
    type Element: Clone + Eq + Debug;

    /// The least element.
    fn bottom(&self) -> Self::Element;
    /// The greatest element.
    fn top(&self) -> Self::Element;
    /// Whether `a ⊑ b`.
    fn leq(&self, a: &Self::Element, b: &Self::Element) -> bool;
    /// The least element above both.
    fn join(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    /// The greatest element below both.
    fn meet(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// Raises `target` to include `other`, and says whether it changed.
    fn join_into(&self, target: &mut Self::Element, other: &Self::Element) -> bool {
        let grows = !self.leq(other, target);
        if grows {
            *target = self.join(target, other);
        }
        grows
    }

    /// The least fixed point of a monotone function. The lattice must have no infinite ascending chain.
    fn least_fixed_point(&self, mut function: impl FnMut(&Self::Element) -> Self::Element) -> Self::Element {
        let mut current = self.bottom();
        loop {
            let next = function(&current);
            if !self.join_into(&mut current, &next) {
                return current;
            }
        }
    }
}

/// A lattice too tall to climb step by step (Cousot and Cousot 1992, §6).
pub trait Widening: Lattice {
    /// An upper bound of both, such that every sequence of widenings ends.
    fn widen(&self, old: &Self::Element, new: &Self::Element) -> Self::Element;

    /// For `new ⊑ old`, an element between the two, such that every sequence of narrowings ends.
    fn narrow(&self, old: &Self::Element, new: &Self::Element) -> Self::Element;

    /// An upper bound of the least fixed point of a monotone function, found by widening alone.
    fn widened_fixed_point(
        &self,
        mut function: impl FnMut(&Self::Element) -> Self::Element,
    ) -> Self::Element {
        let mut current = self.bottom();
        loop {
            let next = function(&current);
            if self.leq(&next, &current) {
                return current;
            }
            current = self.widen(&current, &next);
        }
    }

    /// An upper bound of the least fixed point of a monotone function, found by widening and then narrowing.
    fn narrowed_fixed_point(
        &self,
        mut function: impl FnMut(&Self::Element) -> Self::Element,
    ) -> Self::Element {
        let mut current = self.widened_fixed_point(&mut function);
        loop {
            let next = self.narrow(&current, &self.meet(&current, &function(&current)));
            if next == current {
                return current;
            }
            current = next;
        }
    }
}
