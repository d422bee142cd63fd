//! Equalities between types. Most are settled at once by unification; the rest wait among the wanted constraints.

use keen_syntax::Span;

use super::Infer;
use super::solve::{Needs, Origin, Wanted};
use crate::declare::Equation;
use crate::resolve::{Form, Forms, Matcher, Slots};
use crate::types::{Fit, Mismatch, Type, TypeVar};

impl Infer<'_> {
    /// Requires the thing at `span`, of type `found`, to have the type `expected`.
    pub(super) fn expect(&mut self, span: Span, expected: Type, found: Type) {
        if let Err(mismatch) = self.unify(span, expected, found) {
            let error = self.mismatch(span, expected, found, mismatch);
            self.error(error);
        }
    }

    /// Like `expect`, but leaves a plain mismatch to the caller.
    pub(super) fn unify(&mut self, span: Span, expected: Type, found: Type) -> Result<(), Mismatch> {
        let waiting = self.program.types.unify_under(self.refined(self.givens), expected, found)?;
        if !waiting.is_empty() {
            // What is learnt now guides the checking of what comes next.
            let earlier = self.wanted.len();
            for (left, right) in waiting {
                let equality = self.program.types.equality(left, right);
                self.want(equality, Origin::Equal(expected, found), span);
            }
            let new = self.wanted.split_off(earlier);
            let stuck = self.simplify(new, false);
            self.wanted.extend(stuck);
        }
        Ok(())
    }

    /// `left` and `right` are normal forms.
    pub(super) fn reduce_equality(&mut self, wanted: &Wanted, left: Type, right: Type) -> Needs {
        let refined = self.refined(wanted.givens);
        let types = &mut self.program.types;
        let whole = (types.resolve(left), types.resolve(right));
        let waiting = types.unify_under(refined, left, right).ok()?;
        if waiting != [whole] {
            return Some(waiting.into_iter().map(|(left, right)| types.equality(left, right)).collect());
        }
        self.invert(wanted, left, right);
        self.invert(wanted, right, left);
        None
    }

    /// Learns about the arguments of a stuck family from what it must give.
    fn invert(&mut self, wanted: &Wanted, stuck: Type, result: Type) {
        let Form::Family(call) = self.program.form(stuck) else { return };
        let (Form::Con(con), args) = self.program.split(call) else { return };
        let family = &self.program.families[&con];
        if let Some(operator) = family.operator {
            return operator
                .invert(self.program, &args, result)
                .into_iter()
                .for_each(|(arg, value)| self.equate(wanted, &[arg], &[value]));
        }
        if family.injective.is_empty() {
            return;
        }
        let injective = |args: &[Type]| family.injective.iter().map(|&at| args[at]).collect::<Vec<_>>();
        let (own, types) = (injective(&args), &self.program.types);
        let others = match types.form(result) {
            Form::Family(other) if types.head_con(other) == Some(con) => injective(&types.spine(other).1),
            _ => {
                let gives = |equation: &Equation| {
                    let (fit, slots) =
                        Matcher::new(types).fit(types, &equation.vars, &[equation.right], &[result]);
                    // With a family inside the right-hand side, its constructor is enough.
                    let starts_alike =
                        types.head_con(result).is_some_and(|con| types.head_con(equation.right) == Some(con))
                            && !types.family_calls(&[equation.right]).is_empty();
                    (fit == Fit::Yes || fit == Fit::Maybe && starts_alike)
                        .then(|| (injective(&equation.patterns), equation.vars.clone(), slots))
                };
                let Some((patterns, vars, slots)) = family.equations.iter().find_map(gives) else { return };
                return self.equate_with_patterns(wanted, &own, &patterns, &vars, slots);
            }
        };
        self.equate(wanted, &own, &others);
    }

    /// Like `equate`, for `patterns` over `vars`, of which `slots` has some.
    pub(super) fn equate_with_patterns(
        &mut self,
        wanted: &Wanted,
        types: &[Type],
        patterns: &[Type],
        vars: &[TypeVar],
        slots: Slots<Type>,
    ) {
        let store = &mut self.program.types;
        let known: Vec<Type> =
            vars.iter().zip(&slots).map(|(&var, slot)| slot.unwrap_or(store.var(var))).collect();
        let open: Vec<TypeVar> =
            vars.iter().zip(&slots).filter(|it| it.1.is_none()).map(|it| *it.0).collect();
        let patterns = store.substitute_all(patterns, vars, &known);
        if Matcher::new(&*store).fit(store, &open, &patterns, types).0 != Fit::Maybe {
            return;
        }
        let (values, solved) = (store.unknowns_for(&open, wanted.level), store.solved());
        let (before, patterns) =
            (store.unknowns(&[types, &patterns].concat()), store.substitute_all(&patterns, &open, &values));
        self.equate(wanted, types, &patterns);
        // Solving only the new unknowns could go on for ever.
        let store = &mut self.program.types;
        if before.iter().all(|unknown| store.resolve(unknown.0) == unknown.0) {
            store.forget_progress(solved);
        }
    }

    /// Solves the unknowns that the scope of `wanted` may touch, so that the types become equal. It is only a hint,
    /// so a failure is no error.
    pub(super) fn equate(&mut self, wanted: &Wanted, left: &[Type], right: &[Type]) {
        let (known, refined) = (self.knowledge(wanted.givens, wanted.span), self.refined(wanted.givens));
        for (&left, &right) in left.iter().zip(right) {
            let [left, right] =
                [left, right].map(|ty| self.program.normal_form(&known.equalities, ty, wanted.span));
            _ = self.program.types.unify_under(refined, left, right);
        }
    }

    /// Once nothing outside a refined scope can solve its untouchable unknowns, any solution will do.
    pub(super) fn touch_the_untouchable(&mut self, waiting: &[Wanted]) {
        for wanted in waiting {
            let Some((left, right)) = self.program.types.as_equality(wanted.constraint) else { continue };
            if self.program.types.unknowns(&[left, right]).is_empty()
                || self.program.types.unify(left, right).is_ok()
            {
                continue;
            }
            let known = self.knowledge(wanted.givens, wanted.span);
            let [left, right] =
                [left, right].map(|ty| self.program.normal_form(&known.equalities, ty, wanted.span));
            _ = self.program.types.unify(left, right);
        }
    }
}
