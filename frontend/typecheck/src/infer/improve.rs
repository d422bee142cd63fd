//! Improvement: solving unknowns by functional dependencies, and by the equalities among superclasses.

use rustc_hash::FxHashMap;

use super::Infer;
use super::givens::Knowledge;
use super::solve::Wanted;
use crate::entities::ClassId;
use crate::resolve::determining_instance;
use crate::types::{Fit, Node, Predicate, Type};

impl Infer<'_> {
    /// Improves a constraint of `class` and its superclasses from the givens or the instances.
    pub(super) fn improve(&mut self, wanted: &Wanted, known: &Knowledge, class: ClassId) {
        if !self.program.classes[class].relates_types
            || known.unknowns.is_empty() && self.program.types.unknowns(&[wanted.constraint]).is_empty()
        {
            return;
        }
        for implied in self.program.with_superclasses(&[wanted.constraint]) {
            let implied = self.program.normal_form(&known.equalities, implied, wanted.span);
            if let Some((left, right)) = self.program.types.as_equality(implied) {
                self.equate(wanted, &[left], &[right]);
            } else if let Some(predicate) = self.program.as_class(implied) {
                self.follow_dependencies(wanted, known, &predicate);
            }
        }
    }

    fn follow_dependencies(
        &mut self,
        wanted: &Wanted,
        known: &Knowledge,
        Predicate { class, args }: &Predicate,
    ) {
        for dependency in self.program.class(*class).dependencies.clone() {
            let (program, targets) = (&*self.program, dependency.targets(args));
            let agrees = |given: &Predicate| {
                given.class == *class
                    && program.types.compare(&dependency.sources(&given.args), &dependency.sources(args))
                        == Fit::Yes
            };
            if let Some(given) =
                known.facts.iter().rev().filter_map(|&fact| program.as_class(fact)).find(agrees)
            {
                self.equate(wanted, &targets, &dependency.targets(&given.args));
            } else if let Some((instance, slots)) =
                determining_instance(self.program, *class, &dependency, args)
            {
                let info = self.program.instance(instance).clone();
                self.equate_with_patterns(
                    wanted,
                    &targets,
                    &dependency.targets(&info.head),
                    &info.vars,
                    slots,
                );
            }
        }
    }

    /// Two stuck constraints that determine a type from the same types determine the same type.
    pub(super) fn improve_mutually(&mut self, stuck: &[Wanted]) {
        let mut determined: FxHashMap<_, Vec<Type>> = FxHashMap::default();
        for wanted in stuck {
            let scope = wanted.givens.filter(|_| self.refined(wanted.givens).is_some());
            for (number, sources, targets) in self.relations(wanted.constraint) {
                let first = determined
                    .entry((scope, number, self.program.types.key(sources)))
                    .or_insert_with(|| targets.clone());
                if *first != targets {
                    self.equate(wanted, first, &targets);
                }
            }
        }
    }

    /// Each way in which `constraint` determines types from types, with a number that tells the ways apart.
    fn relations(&mut self, constraint: Type) -> Vec<(usize, Vec<Type>, Vec<Type>)> {
        let program = &mut *self.program;
        if let Some((left, right)) = program.types.as_equality(constraint) {
            let sides = [(left, right), (right, left)].into_iter();
            return sides
                .filter(|it| matches!(program.types.node(it.0), Node::Family(_)))
                .map(|it| (0, vec![it.0], vec![it.1]))
                .collect();
        }
        let mut found = Vec::new();
        if program.as_class(constraint).is_some_and(|it| program.classes[it.class].relates_types) {
            for implied in program.with_superclasses(&[constraint]) {
                let Some(Predicate { class, args }) = program.as_class(implied) else { continue };
                let head = program.types.con(program.class(class).type_con);
                let dependencies = program.class(class).dependencies.iter().enumerate();
                found.extend(dependencies.map(|(number, it)| {
                    (number, [vec![head], it.sources(&args)].concat(), it.targets(&args))
                }));
            }
        }
        found
    }
}
