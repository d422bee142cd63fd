//! Matching a type against a pattern, and comparing two types. Nothing is solved here.

use super::{Form, Forms};
use crate::types::{Node, TYPE_SIZE_LIMIT, Type, TypeVar, Types};

/// Whether a type has the form of a pattern. The order is from worst to best.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    No,
    /// It depends on what is not known yet.
    Maybe,
    Yes,
}

pub(crate) struct Matcher<'a, S> {
    terms: &'a S,
    /// What comparing a rigid variable with something else gives.
    rigid: Fit,
    fuel: u32,
}

impl<'a, S: Forms> Matcher<'a, S> {
    /// One for which a rigid variable differs from every other type, as in the choice of an instance.
    pub(crate) fn new(terms: &'a S) -> Self {
        Matcher { terms, rigid: Fit::No, fuel: 2 * TYPE_SIZE_LIMIT }
    }

    /// One for which `No` means that no values of the variables could make the types equal.
    pub(crate) fn for_apartness(terms: &'a S) -> Self {
        Matcher { rigid: Fit::Maybe, ..Matcher::new(terms) }
    }

    /// Matches `targets` against `patterns`, and gives what each of `vars` stands for.
    pub(crate) fn fit(
        &mut self,
        store: &Types,
        vars: &[TypeVar],
        patterns: &[Type],
        targets: &[S::Term],
    ) -> (Fit, Vec<Option<S::Term>>) {
        let (mut fit, mut slots) = (Fit::Yes, vec![None; vars.len()]);
        for (&pattern, &target) in patterns.iter().zip(targets) {
            fit = self.both(fit, |this| this.fit_part(store, vars, &mut slots, pattern, target));
        }
        (fit, slots)
    }

    fn both(&mut self, first: Fit, second: impl FnOnce(&mut Self) -> Fit) -> Fit {
        if first == Fit::No { first } else { first.min(second(self)) }
    }

    fn fit_part(
        &mut self,
        store: &Types,
        vars: &[TypeVar],
        slots: &mut [Option<S::Term>],
        pattern: Type,
        target: S::Term,
    ) -> Fit {
        match (store.node(pattern), self.terms.form(target)) {
            (Node::Var(var), _) if let Some(index) = vars.iter().position(|&other| other == var) => {
                let earlier = *slots[index].get_or_insert(target);
                self.same(earlier, target)
            }
            (Node::Con(first), Form::Con(second)) if first == second => Fit::Yes,
            (Node::Apply(pattern_function, pattern_arg), Form::Apply(function, arg)) => {
                let fit = self.fit_part(store, vars, slots, pattern_function, function);
                self.both(fit, |this| this.fit_part(store, vars, slots, pattern_arg, arg))
            }
            (Node::Family(pattern), Form::Family(call)) => {
                self.fit_part(store, vars, slots, pattern, call).max(Fit::Maybe)
            }
            (Node::Con(_) | Node::Apply(..), form) => self.against_constructor(form),
            _ => self.terms.adopt(pattern).map_or(Fit::Maybe, |own| self.same(own, target)),
        }
    }

    fn against_constructor(&self, form: Form<S::Term>) -> Fit {
        match form {
            Form::Unknown | Form::Family(_) => Fit::Maybe,
            Form::Rigid => self.rigid,
            _ => Fit::No,
        }
    }

    pub(crate) fn same(&mut self, left: S::Term, right: S::Term) -> Fit {
        if self.terms.canonical(left) == self.terms.canonical(right) {
            return Fit::Yes;
        }
        let Some(fuel) = self.fuel.checked_sub(1) else { return Fit::Maybe };
        self.fuel = fuel;
        match (self.terms.form(left), self.terms.form(right)) {
            (Form::Apply(left_function, left_arg), Form::Apply(function, arg)) => {
                let fit = self.same(left_function, function);
                self.both(fit, |this| this.same(left_arg, arg))
            }
            (Form::Family(left), Form::Family(right)) => self.same(left, right).max(Fit::Maybe),
            (left, right) => self.against_constructor(left).max(self.against_constructor(right)),
        }
    }

    pub(crate) fn all_same(&mut self, left: &[S::Term], right: &[S::Term]) -> Fit {
        left.iter()
            .zip(right)
            .fold(Fit::Yes, |fit, (&left, &right)| self.both(fit, |this| this.same(left, right)))
    }
}
