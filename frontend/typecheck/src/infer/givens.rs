//! The constraints that signatures and patterns provide.

use std::rc::Rc;

use keen_syntax::Span;

use super::Infer;
use crate::resolve::Equalities;
use crate::types::{Level, Node, Type};

/// A position in `Infer::all_givens`.
pub(super) type GivensId = Option<usize>;

/// What one signature or pattern provides.
pub(super) struct Givens {
    outer: GivensId,
    /// With their superclasses.
    pub constraints: Vec<Type>,
    /// The level of the innermost of these scopes that may provide an equality.
    refined: Option<Level>,
    /// Whether it is that of a binding whose context is still being inferred.
    pub is_inferring: bool,
    known: Option<Rc<Knowledge>>,
}

/// All that holds in a scope.
#[derive(Clone, Default)]
pub(super) struct Knowledge {
    pub equalities: Equalities<Type>,
    /// The other constraints, in normal form.
    pub facts: Vec<Type>,
    /// Whether the equalities contradict each other, so that the code never runs.
    pub is_impossible: bool,
    /// Once one of these is solved, all this must be worked out again.
    pub unknowns: Vec<Type>,
}

impl Infer<'_> {
    pub(super) fn open_givens(&mut self, context: &[Type], is_inferring: bool) {
        let constraints = self.program.with_superclasses(context);
        let types = &self.program.types;
        let may_refine = |&given: &Type| {
            types.as_equality(given).is_some()
                || matches!(types.head(given), Node::Family(_) | Node::Unknown(_))
        };
        let refined =
            if constraints.iter().any(may_refine) { Some(self.level) } else { self.refined(self.givens) };
        self.all_givens.push(Givens { outer: self.givens, constraints, refined, is_inferring, known: None });
        self.givens = Some(self.all_givens.len() - 1);
    }

    /// Gives a binding the context that has been inferred for it.
    pub(super) fn close_givens(&mut self, givens: GivensId, context: &[Type]) {
        let Some(index) = givens else { return };
        self.all_givens[index].is_inferring = false;
        if !context.is_empty() {
            self.all_givens[index].constraints = self.program.with_superclasses(context);
            self.all_givens[index..].iter_mut().for_each(|inner| inner.known = None);
        }
    }

    pub(super) fn refined(&self, givens: GivensId) -> Option<Level> {
        self.all_givens[givens?].refined
    }

    /// From the innermost outwards.
    pub(super) fn scopes(&self, givens: GivensId) -> impl Iterator<Item = &Givens> {
        std::iter::successors(givens, |&index| self.all_givens[index].outer)
            .map(|index| &self.all_givens[index])
    }

    pub(super) fn knowledge(&mut self, givens: GivensId, span: Span) -> Rc<Knowledge> {
        let Some(index) = givens else { return self.no_knowledge.clone() };
        let (scope, types) = (&self.all_givens[index], &self.program.types);
        if let Some(known) =
            scope.known.as_ref().filter(|it| it.unknowns.iter().all(|&ty| types.resolve(ty) == ty))
        {
            return known.clone();
        }
        let own = scope.constraints.clone();
        let mut known = self.knowledge(scope.outer, span);
        if !own.is_empty() {
            self.learn(Rc::make_mut(&mut known), own, span);
        }
        self.all_givens[index].known.insert(known).clone()
    }

    fn learn(&mut self, known: &mut Knowledge, mut new: Vec<Type>, span: Span) {
        let program = &mut *self.program;
        known.unknowns.extend(program.types.unknowns(&new).into_iter().map(|unknown| unknown.0));
        for _ in 0..crate::SUPERCLASS_LIMIT {
            for constraint in new.drain(..) {
                match program.types.as_equality(constraint) {
                    Some((left, right)) => {
                        known.is_impossible |=
                            matches!(known.equalities.assume(program, left, right), Ok(false))
                    }
                    None => known.facts.push(constraint),
                }
            }
            // An equality can make a family reduce to further constraints.
            for fact in &mut known.facts {
                let was_class = program.as_class(*fact).is_some();
                let before = std::mem::replace(fact, program.normal_form(&known.equalities, *fact, span));
                if *fact != before && !was_class {
                    new.extend(program.with_superclasses(&[*fact]));
                }
            }
            if new.is_empty() {
                return;
            }
        }
    }
}
