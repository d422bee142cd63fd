//! What is given at a place: dictionaries, and equalities between types.

use keen_ir::{Atom, Pattern, Span, Var};
use keen_typecheck::resolve::Equalities;
use keen_typecheck::{ClassNature, SUPERCLASS_LIMIT};

use crate::lowerer::Lowerer;
use crate::types::Ty;

/// A constraint for which a dictionary is in scope.
#[derive(Clone)]
pub(crate) struct Given {
    pub(super) constraint: Ty,
    dictionary: Var,
    path: Path,
}

/// The way down from a dictionary. Each step is a constraint, with the position of a superclass or a part of it.
type Path = Vec<(Ty, usize)>;

/// What is known of the skolems in scope.
#[derive(Clone, Default)]
pub(crate) struct Refinement {
    pub equalities: Equalities<Ty>,
    /// Whether the types of this copy rule the place out.
    pub is_impossible: bool,
}

/// What to go back to on leaving a scope.
pub(crate) struct Assumptions(usize, Refinement);

/// A given like `forall a. C a => D (f a)`, at the types of one use.
pub(super) struct Quantified {
    given: Given,
    premises: Vec<Ty>,
    /// From what it gives to what is needed.
    path: Path,
}

impl Lowerer<'_, '_> {
    pub(crate) fn assumptions(&self) -> Assumptions {
        Assumptions(self.scope.givens.len(), self.scope.refinement.clone())
    }

    pub(crate) fn retract(&mut self, Assumptions(givens, refinement): Assumptions) {
        self.scope.givens.truncate(givens);
        self.scope.refinement = refinement;
    }

    /// Makes `dictionary` the evidence for `constraint` and its superclasses.
    pub(crate) fn assume(&mut self, constraint: Ty, dictionary: Var) {
        let constraint = self.normal(constraint);
        self.add_given(Given { constraint, dictionary, path: Vec::new() });
    }

    fn add_given(&mut self, root: Given) {
        let mut equalities = Vec::new();
        for (constraint, path) in self.implied_by(root.constraint) {
            if let Some(sides) = self.tys.as_equality(constraint) {
                equalities.push(sides);
            } else if path.is_empty() || self.given(constraint).is_none() || self.is_implicit(constraint) {
                self.scope.givens.push(Given {
                    constraint,
                    dictionary: root.dictionary,
                    path: [&root.path[..], &path].concat(),
                });
            }
        }
        equalities.into_iter().for_each(|(left, right)| self.refine(left, right));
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

    /// Assumes the equalities that `context` implies. They need no dictionary.
    pub(crate) fn assume_equalities(&mut self, context: &[Ty]) {
        for &constraint in context {
            // Those of a class at known types hold by reduction.
            if self.tys.is_open(constraint) || self.as_class(constraint).is_none() {
                let constraint = self.normal(constraint);
                for (implied, _) in self.implied_by(constraint) {
                    self.tys
                        .as_equality(implied)
                        .into_iter()
                        .for_each(|(left, right)| self.refine(left, right));
                }
            }
        }
    }

    fn refine(&mut self, left: Ty, right: Ty) {
        if self.normal(left) == self.normal(right) {
            return;
        }
        let mut refinement = std::mem::take(&mut self.scope.refinement);
        refinement.is_impossible |= matches!(refinement.equalities.assume(self, left, right), Ok(false));
        self.scope.refinement = refinement;
        // From now on, dictionaries are asked for under other names.
        for at in (0..self.scope.givens.len()).rev() {
            let constraint = self.normal(self.scope.givens[at].constraint);
            if self.given(constraint).is_none() && self.tys.as_equality(constraint).is_none() {
                self.add_given(Given { constraint, ..self.scope.givens[at].clone() });
            }
        }
    }

    /// The superclasses of a constraint, or its parts if it is a tuple.
    pub(super) fn consequences(&mut self, constraint: Ty) -> Vec<Ty> {
        let Some((class, args)) = self.as_class(constraint) else {
            return self.as_conjunction(constraint).unwrap_or_default();
        };
        let info = self.checked.class(class);
        let (params, superclasses) = (info.params.clone(), info.superclasses.clone());
        self.ground_context(&superclasses, &params, &args)
    }

    /// `root` and all that follows from it, nearest first.
    pub(super) fn implied_by(&mut self, root: Ty) -> Vec<(Ty, Path)> {
        let (mut found, mut next) = (vec![(root, Path::new())], 0);
        while let Some((constraint, path)) = found.get(next).filter(|_| next <= SUPERCLASS_LIMIT).cloned() {
            next += 1;
            for (index, implied) in self.consequences(constraint).into_iter().enumerate() {
                let implied = self.normal(implied);
                if found.iter().all(|other| other.0 != implied) {
                    found.push((implied, [&path[..], &[(constraint, index)]].concat()));
                }
            }
        }
        found
    }

    pub(super) fn is_implicit(&self, constraint: Ty) -> bool {
        self.as_class(constraint)
            .is_some_and(|(class, _)| self.checked.class(class).nature == ClassNature::Implicit)
    }

    fn given(&self, constraint: Ty) -> Option<&Given> {
        self.scope.givens.iter().rev().find(|given| given.constraint == constraint)
    }

    /// Whether a given is better than an instance. Where all types are known it is not, as instances are coherent.
    fn prefers_given(&mut self, constraint: Ty) -> bool {
        self.tys.is_open(constraint) || self.is_implicit(constraint) || self.premises(constraint).is_none()
    }

    fn quantified_given(&mut self, constraint: Ty) -> Option<Quantified> {
        for at in (0..self.scope.givens.len()).rev() {
            if !self.tys.has_variable(self.scope.givens[at].constraint) {
                continue;
            }
            let given = self.scope.givens[at].clone();
            let (_, context, body) = self.tys.open(given.constraint);
            for (implied, path) in self.implied_by(body) {
                let mut choice = Vec::new();
                if self.tys.matches(implied, constraint, &mut choice) {
                    let premises =
                        context.iter().map(|&premise| self.tys.replace(premise, &choice)).collect();
                    return Some(Quantified { given, premises, path });
                }
            }
        }
        None
    }

    /// Whether the dictionary for `constraint` comes from a given.
    pub(super) fn is_given(&mut self, constraint: Ty) -> bool {
        (self.given(constraint).is_some() || self.quantified_given(constraint).is_some())
            && self.prefers_given(constraint)
    }

    pub(super) fn given_dictionary(&mut self, constraint: Ty) -> Option<Atom> {
        if !self.is_given(constraint) {
            return None;
        }
        if let Some(given) = self.given(constraint).cloned() {
            return Some(self.descend(given.dictionary.into(), &given.path));
        }
        let Quantified { given, premises, path } = self.quantified_given(constraint)?;
        let (function, layout) =
            (self.descend(given.dictionary.into(), &given.path), self.layout(given.constraint));
        let (function, args) =
            (self.cast_atom(function, layout, Span::NONE).var()?, self.dictionaries_for(&premises));
        let whole = self.call(function.into(), &args, Span::NONE);
        let whole = self.bind_lazily(whole);
        Some(self.descend(whole.into(), &path))
    }

    fn descend(&mut self, dictionary: Atom, path: &[(Ty, usize)]) -> Atom {
        path.iter().fold(dictionary, |dictionary, &(constraint, index)| {
            let part = match self.as_class(constraint) {
                Some((class, _)) => {
                    let selector = self.superclass_selector(class, index);
                    self.call(selector.into(), &[dictionary], Span::NONE)
                }
                None => {
                    let (ir, layout) = (self.ir, self.layout(constraint));
                    let con = ir.types.constructors(layout)[0];
                    let parts: Vec<Var> =
                        ir.types.con(con).fields.iter().map(|it| self.temporary(it.ty, Span::NONE)).collect();
                    let whole = ir.cast(ir.atom(dictionary, Span::NONE), layout);
                    ir.unpack(Pattern::Con(con), &parts, whole, ir.atom(parts[index], Span::NONE))
                }
            };
            self.bind_lazily(part).into()
        })
    }
}
