//! Haskell types with their variables filled in, and the IR types that they lower to.

mod layout;
mod roles;
mod sensitivity;
mod store;
mod terms;

use keen_typecheck::{ClassId, Type, TypeConShape, TypeList, TypeVar, TypeView};
use rustc_hash::FxHashMap;

use crate::lowerer::Lowerer;

pub(crate) use layout::Layouts;
pub(crate) use sensitivity::{Sensitivities, Sensitivity};
pub(crate) use store::{Node, Ty, TyStore};

/// What the type variables in scope stand for.
#[derive(Default)]
pub(crate) struct Substitution {
    vars: FxHashMap<TypeVar, Ty>,
    /// An entry holds only while `version` is the one that it was made at.
    cache: FxHashMap<Type, (u32, Ty)>,
    version: u32,
}

impl Substitution {
    pub(crate) fn bind(&mut self, vars: &[TypeVar], args: &[Ty]) {
        self.version += u32::from(!vars.is_empty());
        self.vars.extend(vars.iter().copied().zip(args.iter().copied()));
    }
}

impl Lowerer<'_, '_> {
    /// A type of the current body.
    pub(crate) fn ground(&mut self, ty: Type) -> Ty {
        let ty = self.ground_with(ty, &[], &[]);
        if self.scope.refinement.equalities.is_empty() { ty } else { self.normal(ty) }
    }

    /// `ty` with `args` for `vars`, and its families reduced as far as they are at any place.
    pub(crate) fn ground_with(&mut self, ty: Type, vars: &[TypeVar], args: &[Ty]) -> Ty {
        match self.checked.types().view(ty) {
            TypeView::Con(con) => self.tys.intern(Node::Con(con)),
            TypeView::Var(var) => match vars.iter().rposition(|&other| other == var) {
                Some(at) => args.get(at).copied().unwrap_or(Ty::UNIT),
                None => self.scope.types.vars.get(&var).copied().unwrap_or(Ty::UNIT),
            },
            TypeView::Apply(function, arg) => {
                let version = self.scope.types.version;
                if vars.is_empty()
                    && let Some(&(made, known)) = self.scope.types.cache.get(&ty)
                    && made == version
                {
                    return known;
                }
                let node =
                    Node::Apply(self.ground_with(function, vars, args), self.ground_with(arg, vars, args));
                let ground = self.tys.intern(node);
                if vars.is_empty() {
                    self.scope.types.cache.insert(ty, (version, ground));
                }
                ground
            }
            TypeView::Family(call) => {
                let node = Node::Family(self.ground_with(call, vars, args));
                let ty = self.tys.intern(node);
                self.normal_under(&Default::default(), ty)
            }
            TypeView::Forall(scheme) => {
                let bound = self.tys.bound(&scheme.vars);
                let (vars, args) = ([vars, &scheme.vars].concat(), [args, &bound].concat());
                let context = self.ground_context(&scheme.context, &vars, &args);
                let body = self.ground_with(scheme.body, &vars, &args);
                let qualify = |body, &constraint| self.tys.intern(Node::Qualified(constraint, body));
                let body = context.iter().rev().fold(body, qualify);
                bound.iter().rev().fold(body, |body, &var| self.tys.intern(Node::Forall(var, body)))
            }
        }
    }

    pub(crate) fn ground_list(&mut self, list: TypeList) -> Vec<Ty> {
        let types = self.checked.types().list(list).to_vec();
        types.into_iter().map(|ty| self.ground(ty)).collect()
    }

    pub(crate) fn ground_context(&mut self, context: &[Type], vars: &[TypeVar], args: &[Ty]) -> Vec<Ty> {
        context.iter().map(|&constraint| self.ground_with(constraint, vars, args)).collect()
    }

    /// The class and the arguments of a constraint, if that is what it is.
    pub(crate) fn as_class(&self, constraint: Ty) -> Option<(ClassId, Vec<Ty>)> {
        let (Node::Con(con), args) = self.tys.spine(constraint) else { return None };
        let info = self.checked.type_con(con);
        let TypeConShape::Class(class) = info.shape else { return None };
        (args.len() == info.params.len()).then_some((class, args))
    }

    pub(crate) fn constraint(&mut self, class: ClassId, args: &[Ty]) -> Ty {
        self.tys.apply(Node::Con(self.checked.class(class).type_con), args)
    }

    /// The parts of a tuple of constraints.
    pub(crate) fn as_conjunction(&self, constraint: Ty) -> Option<Vec<Ty>> {
        let (Node::Con(con), parts) = self.tys.spine(constraint) else { return None };
        self.checked.is_conjunction(con).then_some(parts)
    }

    /// Skolems that differ from each other, and about which nothing is ever assumed.
    pub(crate) fn placeholders(&mut self, count: usize) -> Vec<Ty> {
        // Past those that stand in the arguments of a data type.
        (0..count).map(|number| self.tys.placeholder(1 << 24 | number)).collect()
    }

    /// The IR type of a type of the current body.
    pub(crate) fn lower_type(&mut self, ty: Type) -> keen_ir::Type {
        let ty = self.ground(ty);
        self.layout(ty)
    }

    /// Whether `var` occurs in `ty`.
    pub(crate) fn mentions(&self, ty: Type, var: TypeVar) -> bool {
        match self.checked.types().view(ty) {
            TypeView::Con(_) => false,
            TypeView::Var(other) => other == var,
            TypeView::Family(call) => self.mentions(call, var),
            TypeView::Apply(function, arg) => self.mentions(function, var) || self.mentions(arg, var),
            TypeView::Forall(scheme) => {
                self.mentions(scheme.body, var) || self.constrains(&scheme.context, var)
            }
        }
    }

    pub(crate) fn constrains(&self, context: &[Type], var: TypeVar) -> bool {
        context.iter().any(|&constraint| self.mentions(constraint, var))
    }
}
