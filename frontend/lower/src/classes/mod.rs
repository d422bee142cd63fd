//! Resolving constraints: by an instance where the types are known, and else by a given dictionary.

mod dictionary;
mod typeable;

use std::rc::Rc;

use keen_ir::{Span, Var};
use keen_typecheck::{ClassId, InstanceId};
use rustc_hash::FxHashMap;

use crate::lowerer::Lowerer;
use crate::types::{Node, Ty};

pub(crate) use dictionary::Dictionaries;

/// How deep a chain of instances is followed. Only undecidable instances get this far.
const DEPTH_LIMIT: usize = 200;

/// A constraint for which a dictionary is in scope.
#[derive(Clone)]
pub(crate) struct Given {
    constraint: Ty,
    dictionary: Var,
    /// The way down from `dictionary`: each step is a class and one of its superclasses.
    path: Vec<(ClassId, usize)>,
}

/// An instance, and what its variables stand for.
type Resolution = (InstanceId, Rc<[Ty]>);

#[derive(Default)]
pub(crate) struct Resolutions {
    found: FxHashMap<Ty, Option<Resolution>>,
    heads: FxHashMap<ClassId, Rc<[(InstanceId, Ty)]>>,
}

impl Lowerer<'_, '_> {
    /// Makes `dictionary` the evidence for `constraint` and its superclasses.
    pub(crate) fn assume(&mut self, constraint: Ty, dictionary: Var) {
        let mut next = self.scope.givens.len();
        self.scope.givens.push(Given { constraint, dictionary, path: Vec::new() });
        while let Some(given) = self.scope.givens.get(next).cloned() {
            next += 1;
            let (Node::Class(class), args) = self.tys.spine(given.constraint) else { continue };
            for (index, constraint) in self.superclasses(class, &args).into_iter().enumerate() {
                if self.given(constraint).is_none() {
                    let path = [&given.path[..], &[(class, index)]].concat();
                    self.scope.givens.push(Given { constraint, dictionary, path });
                }
            }
        }
    }

    /// Assumes each constraint through a new parameter.
    pub(crate) fn assume_parameters(&mut self, context: &[Ty], span: Span) -> Vec<Var> {
        let parameter = |&constraint| {
            let ty = self.layout(constraint);
            let dictionary = self.temporary(ty, span);
            self.assume(constraint, dictionary);
            dictionary
        };
        context.iter().map(parameter).collect()
    }

    fn superclasses(&mut self, class: ClassId, args: &[Ty]) -> Vec<Ty> {
        let info = self.checked.class(class);
        let (params, superclasses) = (info.params.clone(), info.superclasses.clone());
        self.ground_context(&superclasses, &params, args)
    }

    fn given(&self, constraint: Ty) -> Option<&Given> {
        self.scope.givens.iter().rev().find(|given| given.constraint == constraint)
    }

    /// The given to use for `constraint`. One whose types are all known is better served by its instance.
    fn preferred_given(&mut self, constraint: Ty) -> Option<Given> {
        let given = self.given(constraint)?.clone();
        (self.tys.is_open(constraint) || self.premises(constraint).is_none()).then_some(given)
    }

    /// The instances of `class`, each as a constraint over its variables.
    pub(crate) fn instance_heads(&mut self, class: ClassId) -> Rc<[(InstanceId, Ty)]> {
        if let Some(heads) = self.resolutions.heads.get(&class) {
            return heads.clone();
        }
        let mut heads = Vec::new();
        for id in self.checked.instances_of(class).to_vec() {
            let info = self.checked.instance(id).clone();
            let bound = self.tys.bound(&info.vars);
            let args: Vec<Ty> =
                info.head.iter().map(|&arg| self.ground_with(arg, &info.vars, &bound)).collect();
            heads.push((id, self.tys.apply(Node::Class(class), &args)));
        }
        self.resolutions.heads.entry(class).or_insert(heads.into()).clone()
    }

    /// The most specific instance that matches.
    fn find_instance(&mut self, constraint: Ty) -> Option<Resolution> {
        if let Some(found) = self.resolutions.found.get(&constraint) {
            return found.clone();
        }
        let Node::Class(class) = self.tys.spine(constraint).0 else { return None };
        let mut best: Option<(InstanceId, Ty, Vec<_>)> = None;
        for &(id, head) in self.instance_heads(class).iter() {
            let mut choice = Vec::new();
            if self.tys.matches(head, constraint, &mut choice)
                && best.as_ref().is_none_or(|best| self.tys.matches(best.1, head, &mut Vec::new()))
            {
                best = Some((id, head, choice));
            }
        }
        let found = best.map(|(id, _, mut choice)| {
            self.follow_dependencies(id, &mut choice, 0);
            let vars = self.tys.bound(&self.checked.instance(id).vars);
            let chosen = |var| choice.iter().find(|pair| pair.0 == var).map_or(Ty::UNIT, |pair| pair.1);
            (id, vars.into_iter().map(chosen).collect())
        });
        self.resolutions.found.insert(constraint, found.clone());
        found
    }

    /// Extends `choice` to the variables that only a functional dependency in the context determines,
    /// like `c` in `instance (Add a b c, Show c) => Show (Sum a b)`.
    fn follow_dependencies(&mut self, instance: InstanceId, choice: &mut Vec<(Ty, Ty)>, depth: usize) {
        let vars = self.checked.instance(instance).vars.clone();
        if choice.len() >= vars.len() || depth > DEPTH_LIMIT {
            return;
        }
        let bound = self.tys.bound(&vars);
        let context = self.ground_context(&self.checked.instance_context(instance), &vars, &bound);
        loop {
            let before = choice.len();
            context.iter().for_each(|&constraint| self.improve(constraint, choice, depth));
            if choice.len() == before || choice.len() >= vars.len() {
                return;
            }
        }
    }

    fn improve(&mut self, constraint: Ty, choice: &mut Vec<(Ty, Ty)>, depth: usize) {
        let (Node::Class(class), patterns) = self.tys.spine(constraint) else { return };
        let known: Vec<Ty> = patterns.iter().map(|&pattern| self.tys.replace(pattern, choice)).collect();
        let is_settled = |lowerer: &mut Self, ty: Ty| {
            let forget = &mut |tys: &mut crate::types::TyStore, leaf| {
                if matches!(tys.node(leaf), Node::Bound(_)) { Ty::UNIT } else { leaf }
            };
            lowerer.tys.map_open(ty, forget) == ty
        };
        for dependency in self.checked.class(class).dependencies.clone() {
            if !dependency.from.iter().all(|&at| is_settled(self, known[at]))
                || dependency.to.iter().all(|&at| is_settled(self, known[at]))
            {
                continue;
            }
            for &(id, head) in self.instance_heads(class).iter() {
                let (head, mut inner) = (self.tys.spine(head).1, Vec::new());
                if dependency.from.iter().all(|&at| self.tys.matches(head[at], known[at], &mut inner)) {
                    self.follow_dependencies(id, &mut inner, depth + 1);
                    for &at in &dependency.to {
                        let determined = self.tys.replace(head[at], &inner);
                        self.tys.matches(patterns[at], determined, choice);
                    }
                    break;
                }
            }
        }
    }

    /// What must hold for an instance to give `constraint`, if one matches.
    fn premises(&mut self, constraint: Ty) -> Option<Vec<Ty>> {
        if let Some(ty) = self.typeable_argument(constraint) {
            return self.typeable_premises(ty);
        }
        let (instance, args) = self.find_instance(constraint)?;
        let vars = self.checked.instance(instance).vars.clone();
        Some(self.ground_context(&self.checked.instance_context(instance), &vars, &args))
    }

    /// Whether instances alone give `constraint`.
    pub(crate) fn holds(&mut self, constraint: Ty) -> bool {
        let mut reached = vec![constraint];
        let mut next = 0;
        while let Some(&constraint) = reached.get(next) {
            next += 1;
            let Some(premises) = self.premises(constraint).filter(|_| next < DEPTH_LIMIT) else {
                return false;
            };
            for premise in premises {
                if !reached.contains(&premise) {
                    reached.push(premise);
                }
            }
        }
        true
    }

    /// The parts of a callee's `context` that it cannot resolve by instances, and so takes as
    /// dictionaries: of `(Show [a], Monad (ST s))` only `Show a`. `actual` says what the callee's
    /// skolems are for the caller.
    pub(crate) fn residual(&mut self, context: &[Ty], actual: &[(Ty, Ty)]) -> Vec<Ty> {
        let (mut residual, mut seen) = (Vec::new(), Vec::new());
        let mut pending: Vec<(Ty, usize)> = context.iter().rev().map(|&constraint| (constraint, 0)).collect();
        while let Some((constraint, depth)) = pending.pop() {
            if !self.tys.is_open(constraint) || seen.contains(&constraint) {
                continue;
            }
            seen.push(constraint);
            let callers = self.tys.replace(constraint, actual);
            let mut chosen = |constraint| self.find_instance(constraint).map(|found| found.0);
            let reducible = chosen(constraint) == chosen(callers) && self.preferred_given(callers).is_none();
            match self.premises(constraint).filter(|_| reducible && depth < DEPTH_LIMIT) {
                Some(premises) => {
                    pending.extend(premises.into_iter().rev().map(|premise| (premise, depth + 1)))
                }
                None => residual.push(constraint),
            }
        }
        residual
    }
}
